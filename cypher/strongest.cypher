// The safe paths with the most excess flow
//
// $dataset (text): the name of the dataset
// $limit (number): the greatest number of paths to return
// Needs: safe paths
// Example: :param {dataset: "example", limit: 3}
MATCH (d:FlowDataset {name: $dataset})
// First find the lowest value that makes the list, so that only the paths that reach it are sorted.
CALL (d) {
  MATCH (d)-[:HAS_GRAPH]->()-[:HAS_PATH]->(p) WHERE p.result = d.result
  WITH p.excess AS excess ORDER BY excess DESC LIMIT toInteger($limit)
  RETURN min(excess) AS least
}
MATCH (d)-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p) WHERE p.excess >= least AND p.result = d.result
WITH DISTINCT g, p
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
WITH * ORDER BY p.excess DESC, p.length DESC, g.index, start.rank, e.index LIMIT toInteger($limit)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
RETURN g.index AS graphIndex, g.name AS graph, p.excess AS excess, p.length AS length,
  [v IN reverse(nodes(left)) + nodes(right) | v.name] AS vertices
ORDER BY excess DESC, length DESC, graphIndex, start.rank, e.index
