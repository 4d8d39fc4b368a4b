// A graph with its safe paths, as a picture
//
// Each safe path points at the vertices where it starts and ends, and at its representative edge.
// Of a large graph, only the beginning is shown.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Example: :param {dataset: "example", graph: "paper"}
MATCH (dataset:FlowDataset {name: $dataset}), (graph:FlowGraph {name: $graph})
USING INDEX graph:FlowGraph(name) WHERE 0 <= graph.id - dataset.id < dataset.graphCount
// The vertices of a graph have consecutive ids, and its edges are FLOW relationships.
UNWIND range(graph.firstVertex, graph.lastVertex) AS id
MATCH flow = (tail:FlowVertex {id: id})-[:FLOW]->(head:FlowVertex)
WITH * LIMIT 200
WITH dataset, tail, collect(flow) AS flows
// A safe path is identified by one representative edge and its two ends.
OPTIONAL MATCH toTail = (path {result: dataset.result})-[:REPRESENTED_BY]->(edge)-[:TAIL]->(tail),
  toHead = (edge:FlowEdge)-[:HEAD]->(), ends = ()<-[:STARTS_AT]-(path:SafePath)-[:ENDS_AT]->()
UNWIND flows + [ends, toTail, toHead] AS picture
WITH DISTINCT picture WHERE picture IS NOT NULL
RETURN picture LIMIT 350
