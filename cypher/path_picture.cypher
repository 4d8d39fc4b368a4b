// One safe path with its representative edge, as a picture
//
// $dataset (text): the name of the dataset
// $graph (text): the name of the graph
// $row (number, default 1): the path's row in the table of safe_paths, counted from 1
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper", row: 2}
MATCH (d:FlowDataset {name: $dataset}), (g:FlowGraph {name: $graph})
USING INDEX g:FlowGraph(name) WHERE 0 <= g.id - d.id < d.graphCount
WITH DISTINCT d, g  // so that graphs of this name in other datasets are dropped first
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:REPRESENTED_BY]->(e)
WITH p, e, start ORDER BY g.index, start.rank, e.index SKIP toInteger($row) - 1 LIMIT 1
MATCH (p)-[:ENDS_AT]->(end), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((start)-[:FLOW*0..]->(tail))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
MATCH middle = (tail)-[:FLOW {index: e.index}]->(head)
MATCH toEnds = (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH toEdge = (p)-[:REPRESENTED_BY]->(e), edge = (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
RETURN left, middle, right, toEnds, toEdge, edge
