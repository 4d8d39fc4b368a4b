// A graph with its safe paths, as a picture
//
// Each safe path points at the vertices where it starts and ends, and at its representative edge.
// A large graph is cut short.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name)
WITH d, COLLECT {
  UNWIND range(g.firstVertex, g.lastVertex) AS id
  MATCH edge = (:FlowVertex {id: id})-[:FLOW]->()
  RETURN edge LIMIT 200
} AS edges
UNWIND edges + COLLECT {
  UNWIND edges AS edge
  WITH DISTINCT nodes(edge)[0] AS tail
  MATCH (tail)<-[:TAIL]-(e)<-[:REPRESENTED_BY]-(p {result: d.result})
  WITH p, e LIMIT 50
  MATCH ends = ()<-[:STARTS_AT]-(p)-[:ENDS_AT]->()
  MATCH toTail = (p)-[:REPRESENTED_BY]->(e)-[:TAIL]->(), toHead = (e)-[:HEAD]->()
  UNWIND [ends, toTail, toHead] AS part
  RETURN part
} AS picture
RETURN picture
