// A graph's flow network
//
// Browser draws the last column.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset}), (g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name) WHERE 0 <= g.id - d.id < d.graphCount
WITH DISTINCT d, g  // so that graphs of this name in other datasets are dropped first
MATCH (v:FlowVertex) WHERE v.id IN range(g.firstVertex, g.lastVertex)
MATCH picture = (v)-[f:FLOW]->(w)
RETURN g.index AS graphIndex, f.index AS edge, v.name AS tail, w.name AS head, f.flow AS flow,
  picture
ORDER BY graphIndex, edge
