// A small graph with all its safe paths, or only the first 200 edges of a large one
//
// Each safe path points at the vertices where it starts and ends, and at its representative edge.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset})
CALL (d) {
  MATCH (g:FlowGraph {name: $graph}) USING INDEX g:FlowGraph(name)
  WHERE 0 <= g.id - d.id < d.graphCount
  RETURN collect(g) AS named
}
UNWIND CASE WHEN isEmpty(named) THEN COLLECT {
  MATCH (d)-[:HAS_GRAPH]->(g)
  WHERE $graph IN g.genes OR left($graph, 1) = '@' AND g.index = toInteger(substring($graph, 1))
  RETURN g
} ELSE named END AS g
// The vertices of a graph have consecutive ids, and its edges are FLOW relationships.
UNWIND range(g.firstVertex, g.lastVertex) AS id
MATCH flow = (tail:FlowVertex {id: id})-[:FLOW]->(head:FlowVertex)
WITH * LIMIT 200
WITH d, tail, collect(flow) AS flows
// A safe path is identified by one representative edge and its two ends.
OPTIONAL MATCH toTail = (path {result: d.result})-[:REPRESENTED_BY]->(edge)-[:TAIL]->(tail),
  toHead = (edge:FlowEdge)-[:HEAD]->(), ends = ()<-[:STARTS_AT]-(path:SafePath)-[:ENDS_AT]->()
UNWIND flows + [ends, toTail, toHead] AS picture
WITH DISTINCT picture WHERE picture IS NOT NULL
RETURN picture LIMIT 350
