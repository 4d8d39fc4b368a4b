// A graph with its safe paths, as a picture
//
// Each safe path points at the vertices where it starts and ends. A large graph is cut short.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name)
CALL (d, g) {
  MATCH picture = (v:FlowVertex)-[:FLOW]->() WHERE v.id IN range(g.firstVertex, g.lastVertex)
  RETURN picture LIMIT 200
  UNION
  MATCH (g)-[:HAS_PATH]->(p {result: d.result})
  MATCH picture = ()<-[:STARTS_AT]-(p)-[:ENDS_AT]->()
  RETURN picture LIMIT 100
}
RETURN picture
