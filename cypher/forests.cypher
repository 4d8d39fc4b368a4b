// The two forests of a graph
//
// The left forest has each vertex's unique largest in-edge, and the right forest has each vertex's
// unique largest out-edge.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset}), (g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name) WHERE 0 <= g.id - d.id < d.graphCount
WITH DISTINCT d, g  // so that graphs of this name in other datasets are dropped first
MATCH (v:FlowVertex) WHERE v.id IN range(g.firstVertex, g.lastVertex)
MATCH picture = (v)-[f:FLOW]->(w) WHERE f.uniqueMaxIn OR f.uniqueMaxOut
RETURN g.index AS graphIndex, v.name AS tail, w.name AS head, f.flow AS flow,
  f.uniqueMaxIn AS inLeftForest, f.uniqueMaxOut AS inRightForest, picture
ORDER BY graphIndex, f.index
