// Find graphs by name or by gene
//
// $dataset (text): the name of the dataset
// $text (text): a part of the name, or a whole gene, in upper or lower case
// Example: :param {dataset: "example", text: "GENE"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)
WHERE toLower(g.name) CONTAINS toLower($text)
  OR any(gene IN g.genes WHERE toLower(gene) = toLower($text))
RETURN g.index AS graphIndex, g.name AS graph, g.lastVertex - g.firstVertex + 1 AS vertices,
  g.edgeCount AS edges, COUNT { (g)-[:HAS_PATH]->(p) WHERE p.result = d.result } AS safePaths
ORDER BY graphIndex
