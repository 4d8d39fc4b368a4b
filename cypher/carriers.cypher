// The carriers of a concise result, with their intervals
//
// An interval is [first, last, excess], where first and last count vertices from 0.
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Needs: concise safe paths
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset}), (g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name) WHERE 0 <= g.id - d.id < d.graphCount
WITH DISTINCT d, g  // so that graphs of this name in other datasets are dropped first
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (p)-[on:LIES_ON]->(c:SafeCarrier)
WITH g, c, p, on ORDER BY p.index
WITH g, c, min(p.index) AS position, collect([on.first, on.last, p.excess]) AS intervals
RETURN g.index AS graphIndex, c.vertices AS carrier, intervals
ORDER BY graphIndex, position
