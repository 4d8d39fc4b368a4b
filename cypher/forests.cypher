// The two forests of a graph
//
// The left forest has each vertex's unique largest in-edge, and the right forest has each vertex's
// unique largest out-edge.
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
MATCH (v:FlowVertex) WHERE v.id IN range(g.firstVertex, g.lastVertex)
MATCH picture = (v)-[f:FLOW]->(w) WHERE f.uniqueMaxIn OR f.uniqueMaxOut
RETURN g.index AS graphIndex, v.name AS tail, w.name AS head, f.flow AS flow,
  f.uniqueMaxIn AS inLeftForest, f.uniqueMaxOut AS inRightForest, picture
ORDER BY graphIndex, f.index
