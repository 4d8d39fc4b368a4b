// A graph's safe paths, as a table
//
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper"}
MATCH (d:FlowDataset {name: $dataset}), (g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name) WHERE 0 <= g.id - d.id < d.graphCount
WITH DISTINCT d, g  // so that graphs of this name in other datasets are dropped first
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
RETURN g.index AS graphIndex, p.excess AS excess, p.length AS length,
  [v IN reverse(nodes(left)) + nodes(right) | v.name] AS vertices,
  [tail.name, head.name] AS representative
ORDER BY graphIndex, start.rank, e.index
