// Safe paths through a vertex
//
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// $vertex (text): the name of the vertex
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper", vertex: "g"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name)
MATCH (v:FlowVertex {name: $vertex}) WHERE v.id IN range(g.firstVertex, g.lastVertex)
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end) WHERE g.cyclic OR start.rank <= v.rank <= end.rank
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((start)-[:FLOW*0..]->(tail))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
WITH *, nodes(left) + nodes(right) AS along WHERE v IN along
RETURN g.index AS graphIndex, p.excess AS excess, [w IN along | w.name] AS vertices
ORDER BY graphIndex, start.rank, e.index
