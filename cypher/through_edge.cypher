// Safe paths through an edge
//
// Parallel edges are told apart by the column `edge`, their position in the input.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// $tail (text): the vertex that the edge leaves
// $head (text): the vertex that it enters
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper", tail: "e", head: "f"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name)
MATCH (u:FlowVertex {name: $tail})-[wanted:FLOW]->(w {name: $head})
WHERE u.id IN range(g.firstVertex, g.lastVertex)
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
WHERE g.cyclic OR (start.rank <= u.rank AND w.rank <= end.rank)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((start)-[:FLOW*0..]->(tail))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
WITH * WHERE wanted.index = e.index OR wanted IN relationships(left) + relationships(right)
RETURN g.index AS graphIndex, wanted.index AS edge, p.excess AS excess,
  [v IN nodes(left) + nodes(right) | v.name] AS vertices
ORDER BY graphIndex, edge, start.rank, e.index
