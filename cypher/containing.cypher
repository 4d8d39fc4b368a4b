// Safe paths that contain a run of vertices
//
// A circle is read round and round.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// $vertices (list): the names of the vertices, one after the other
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper", vertices: ["f", "h", "i"]}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name)
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
  AND (p.circular OR p.length + 1 >= size($vertices))
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((start)-[:FLOW*0..]->(tail))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
WITH *, [v IN nodes(left) + nodes(right) | v.name] AS vertices
WHERE any(at IN range(0, p.length)
  WHERE all(step IN range(0, size($vertices) - 1) WHERE $vertices[step] =
    vertices[CASE WHEN p.circular THEN (at + step) % p.length ELSE at + step END]))
RETURN g.index AS graphIndex, p.excess AS excess, vertices
ORDER BY graphIndex, start.rank, e.index
