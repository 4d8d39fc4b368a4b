// The part of a graph around a vertex or an account
//
// It comes with the strongest safe path that passes there and lies wholly within the part, if there
// is one. Of an account with many periods, the three with the most flow are taken.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// $vertex (text): the name of a vertex, of an account, or of a segment
// Example: :param {dataset: "example", graph: "paper", vertex: "g"}
WITH $vertex AS name  // Name another vertex or account here.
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
CALL (g, name) {
  WITH CASE WHEN g.stranded THEN [name, left(name, size(name) - 1)] ELSE [] END AS segments
  MATCH (v:FlowVertex) USING INDEX v:FlowVertex(id) WHERE v.id IN range(g.firstVertex, g.lastVertex)
    AND (name IN [v.name, v.account]
      OR segments[0] = left(v.name, size(v.name) - 1)
      OR segments[1] = left(v.name, size(v.name) - 1) AND right(name, 1) IN ['+', '-'])
  WITH v ORDER BY v.name = name DESC, v.throughputUnits DESC, v.id LIMIT 3
  RETURN collect(v) AS found
}
WITH d, g, CASE WHEN g.stranded THEN found[..1] ELSE found END AS asked, [] AS first
WHERE NOT isEmpty(asked)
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
OPTIONAL CALL (d, asked, part) {
  UNWIND part AS middle
  WITH middle, startNode(middle) AS tail, endNode(middle) AS head
  MATCH edge = (tail)<-[:TAIL]-(e {index: middle.index})-[:HEAD]->(head)
  MATCH toEdge = (p {result: d.result})-[:REPRESENTED_BY]->(e) WHERE p.length <= size(part)
  MATCH toEnds = (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
  MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
  WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
  MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
  WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
  WITH *, reverse(nodes(left)) + nodes(right) AS walk
  WHERE any(v IN asked WHERE v IN walk)
    AND all(f IN relationships(left) + relationships(right) WHERE f IN part)
  RETURN p, walk, [toEnds, toEdge, edge] AS marks
  ORDER BY p.length = 1, p.excess DESC, start.rank, e.index LIMIT 1
}
RETURN g.index AS graphIndex, size(part) + ' of ' + g.edgeCount + ' edges' AS shown,
  p.excess AS excess, [v IN walk | v.name] AS vertices,
  COLLECT {
    UNWIND part AS f RETURN [startNode(f), f, endNode(f)] ORDER BY startNode(f).rank, f.index
  } + coalesce(marks, []) + asked AS picture
ORDER BY graphIndex
