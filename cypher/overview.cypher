// Overview of a dataset
//
// $dataset (text): the name of the dataset
// Example: :param {dataset: "example"}
MATCH (d:FlowDataset {name: $dataset})
RETURN d.name AS dataset, d.graphCount AS graphs, d.vertexCount AS vertices, d.edgeCount AS edges,
  d.repair AS repair, d.pathCount AS safePaths, d.minEdges AS minEdges, d.minExcess AS minExcess
