// Distribution of excess flow, by order of magnitude
//
// $dataset (text): the name of the dataset
// Needs: safe paths
// Example: :param {dataset: "example"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath)
WHERE p.result = d.result
WITH floor(log10(p.excess)) AS order, count(*) AS paths
RETURN 10 ^ order AS atLeast, 10 ^ (order + 1) AS below, paths
ORDER BY atLeast
