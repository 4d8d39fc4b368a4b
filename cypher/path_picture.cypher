// One safe path with its representative edge, as a picture
//
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// $row (number): the path's row in the table of safe_paths, counted from 1
// Needs: safe paths
// Example: :param {dataset: "example", graph: "paper", row: 2}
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
