// Rebuild every safe path from its representative edge and its two ends
//
// Before that edge, a safe path takes the unique largest edge into each vertex. After it, the path
// takes the unique largest edge out of each vertex. So only one path matches. shortestPath finds it
// without recursion, which makes other long patterns overflow the server's stack. The search starts
// at the pattern's left end, and so never looks at the many edges of a source.
// $dataset (text): the name of the dataset
// Needs: safe paths
// Example: :param {dataset: "example"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath)
WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
RETURN g.index AS graphIndex, g.name AS graph, p.excess AS excess,
  [v IN reverse(nodes(left)) + nodes(right) | v.name] AS vertices
ORDER BY graphIndex, start.rank, e.index
