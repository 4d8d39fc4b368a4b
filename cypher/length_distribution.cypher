// Distribution of path lengths
//
// $dataset (text): the name of the dataset
// Needs: safe paths
// Example: :param {dataset: "example"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath)
WHERE p.result = d.result
RETURN p.length AS length, count(*) AS paths
ORDER BY length
