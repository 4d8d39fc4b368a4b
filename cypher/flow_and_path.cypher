// One safe path in its flow, or in a part of a large flow
//
// The strongest paths come first, but single edges and those of over 12 edges come last.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// $path (number): which safe path to show, counted from 1
// Example: :param {dataset: "example", graph: "gene-a", path: 2}
WITH toInteger($path) AS number  // Raise this to see the next safe path.
MATCH (d:FlowDataset {name: $dataset})
CALL (d) {
  MATCH (g:FlowGraph {name: $graph}) USING INDEX g:FlowGraph(name)
  WHERE 0 <= g.id - d.id < d.graphCount
  RETURN collect(g) AS named
}
UNWIND CASE WHEN isEmpty(named) THEN COLLECT {
  MATCH (d)-[:HAS_GRAPH]->(g)
  WHERE $graph IN g.genes OR left($graph, 1) = '@' AND g.index = toInteger(substring($graph, 1))
  RETURN g
} ELSE named END AS g
CALL (d, g) {
  MATCH (g)-[:HAS_PATH]->(p {result: d.result}), (start)<-[:STARTS_AT]-(p)-[:REPRESENTED_BY]->(e)
  WITH p ORDER BY p.length > 12, p.length = 1, p.excess DESC, start.rank, e.index
  RETURN collect(p) AS paths
}
WITH d, g, number, size(paths) AS count, paths[number - 1] AS p
// A safe path is identified by one representative edge and its two ends.
OPTIONAL CALL (p) {
  MATCH toEnds = (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
  MATCH toEdge = (p)-[:REPRESENTED_BY]->(e), edge = (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
  MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
  WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
  MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
  WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
  MATCH (tail)-[middle:FLOW {index: e.index}]->(head)
  RETURN [toEnds, toEdge, edge] AS marks, reverse(nodes(left)) + nodes(right) AS walk,
    relationships(left)[..100] + middle + relationships(right)[..100] AS steps
}
MATCH (source:FlowVertex {id: g.firstVertex})
WITH *, coalesce(steps, []) AS first,
  CASE WHEN p IS NULL THEN [source] WHEN g.ledger THEN walk[..100] ELSE [] END AS asked
// Take all of a small graph. Else add the nearest edges, the largest first, until there are 15.
// Six of one vertex are enough. A source or a sink may be near everything, so the part grows from
// it only if it was asked for.
WITH *, CASE WHEN g.edgeCount <= 40 AND g.lastVertex - g.firstVertex < 20 THEN COLLECT {
  MATCH (v:FlowVertex)-[f:FLOW]->() WHERE v.id IN range(g.firstVertex, g.lastVertex)
  RETURN f ORDER BY f.index
} ELSE reduce(part = first, _ IN range(1, 15) | CASE WHEN size(part) >= 15 THEN part ELSE
  (part + COLLECT {
    UNWIND asked + [f IN part | startNode(f)] + [f IN part | endNode(f)] AS v
    WITH DISTINCT v WHERE v IN asked OR EXISTS { ()-[:FLOW]->(v) } AND EXISTS { (v)-[:FLOW]->() }
    CALL (v) { MATCH (v)-[f:FLOW]-() RETURN f ORDER BY f.flow DESC, f.index LIMIT 6 }
    WITH f WHERE NOT f IN part
    RETURN DISTINCT f ORDER BY f.flow DESC, f.index LIMIT 15
  })[..15] END
) END AS part
RETURN g.index AS graphIndex, size(part) + ' of ' + g.edgeCount + ' edges, and ' + CASE
    WHEN d.result IS NULL THEN 'no safe path yet: run safeflow enumerate'
    WHEN p IS NULL THEN 'no safe path: there are only ' + count
    ELSE 'safe path ' + number + ' of ' + count
  END AS shown, p.excess AS excess, [v IN walk | v.name] AS vertices,
  COLLECT {
    UNWIND part AS f RETURN [startNode(f), f, endNode(f)] ORDER BY startNode(f).rank, f.index
  } + coalesce(marks, []) AS picture
ORDER BY graphIndex
