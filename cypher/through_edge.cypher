// Safe paths through an edge
//
// Parallel edges are told apart by the column `edge`, their position in the input.
// In an assembly graph, the mirror image on the other strand is found too.
// In a ledger, name periods such as Pool@2024-03-04, and not their accounts.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// $tail (text): the vertex that the edge leaves
// $head (text): the vertex that the edge enters
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper", tail: "e", head: "f"}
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
UNWIND [[$tail, $head]] + CASE WHEN g.stranded THEN [[name IN reverse([$tail, $head]) |
  left(name, size(name) - 1) + CASE right(name, 1) WHEN '+' THEN '-' ELSE '+' END
]] ELSE [] END AS run
CALL (g, run) {
  UNWIND range(0, size(run) - 1) AS at
  CALL (g, run, at) {
    WITH run[at] AS name, g.firstVertex AS first, g.lastVertex AS last
    MATCH (v:IndexedVertex {name: name}) USING INDEX v:IndexedVertex(name, id)
    WHERE first <= v.id <= last
    RETURN v
    UNION
    // A small graph has no index of names, so its vertices are scanned.
    UNWIND CASE WHEN g.indexed THEN [] ELSE range(g.firstVertex, g.lastVertex) END AS id
    MATCH (v:FlowVertex {id: id, name: run[at]})
    RETURN v
  }
  WITH v ORDER BY at
  RETURN collect(v) AS along
}
WITH * WHERE size(along) = size(run)
WITH d, g, along, along[0] AS u, along[1] AS w
MATCH (u)-[wanted:FLOW]->(w)
// Start from the vertex with the fewest relationships.
CALL (along) {
  UNWIND along AS v
  RETURN v ORDER BY COUNT { (v)--() } LIMIT 1
}
// Find the representative edges of the paths through v. Search forwards along unique largest
// in-edges and backwards along unique largest out-edges, for as long as the excess stays positive.
// The frontier holds [vertex, excess] pairs. The search runs in rounds of 256 steps, because in a
// single loop the server would take quadratic time to copy the growing list.
UNWIND [true, false] AS forwards
UNWIND reduce(search = {frontier: [[v, v.throughputUnits]], rounds: []},
  _ IN range(0, g.edgeCount / 256) | CASE WHEN isEmpty(search.frontier) THEN search ELSE
  [done IN [reduce(s = {frontier: search.frontier, reached: []}, step IN range(1, 256) |
    CASE WHEN isEmpty(s.frontier) THEN s ELSE {reached: s.reached + s.frontier, frontier: COLLECT {
      UNWIND s.frontier AS pair
      WITH pair, CASE WHEN forwards THEN pair[0] END AS x,
        CASE WHEN NOT forwards THEN pair[0] END AS z
      OPTIONAL MATCH (x)-[ahead:FLOW {uniqueMaxIn: true}]->()
      OPTIONAL MATCH (z)<-[behind:FLOW {uniqueMaxOut: true}]-()
      WITH pair, coalesce(ahead, behind) AS f, coalesce(endNode(ahead), startNode(behind)) AS y
      WITH y, pair[1] - pair[0].throughputUnits
        + coalesce(f.units, toInteger(round(f.flow * toFloat(g.scale)))) AS excess
      WHERE excess > 0 AND y <> v
      RETURN [y, excess]
    }} END
  )] | {frontier: done.frontier, rounds: search.rounds + [[pair IN done.reached | pair[0]]]}][0] END
).rounds AS reached
UNWIND reached AS x
UNWIND CASE WHEN forwards THEN [(x)<-[:TAIL]-(e) | e] ELSE [(x)<-[:HEAD]-(e) | e] END AS e
MATCH (e)<-[:REPRESENTED_BY]-(p) WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end) WHERE g.cyclic OR start.rank <= v.rank <= end.rank
WITH DISTINCT g, wanted, p, e, start, end
MATCH (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
WITH * WHERE wanted.index = e.index OR wanted IN relationships(left) + relationships(right)
RETURN g.index AS graphIndex, wanted.index AS edge, p.excess AS excess,
  [v IN reverse(nodes(left)) + nodes(right) | v.name] AS vertices
ORDER BY graphIndex, edge, start.rank, e.index
