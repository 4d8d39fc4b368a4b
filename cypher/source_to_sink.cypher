// Safe paths that span source to sink
//
// Each of these is a whole path in every decomposition. In RNA, it is a whole transcript.
// $dataset (text): the name of the dataset
// Needs: safe paths
// Example: :param {dataset: "example"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath)
WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
WHERE NOT EXISTS { ()-[f:FLOW]->(start) WHERE f.flow > 0 OR g.depths }
  AND NOT EXISTS { (end)-[f:FLOW]->() WHERE f.flow > 0 OR g.depths }
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
RETURN g.index AS graphIndex, g.name AS graph, p.excess AS excess,
  [v IN reverse(nodes(left)) + nodes(right) | v.name] AS vertices
ORDER BY graphIndex, start.rank, e.index
