// The carriers of a concise result, with their intervals
//
// An interval is [first, last, excess], where first and last count vertices from 0.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// Needs: concise safe paths
// Example: :param {dataset: "concise", graph: "paper"}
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
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (p)-[on:LIES_ON]->(c:SafeCarrier)
WITH g, c, p, on ORDER BY p.index
WITH g, c, min(p.index) AS position, collect([on.first, on.last, p.excess]) AS intervals
RETURN g.index AS graphIndex, c.vertices AS carrier, intervals
ORDER BY graphIndex, position
