// Graphs whose decomposition is unique
//
// It is unique if the safe paths from source to sink, and the circles, account for all the flow.
// A graph is missed if --min-edges or --min-excess dropped one of them, or if it needed slack.
// A graph with depths on its vertices is left out, because only its certain flows are known.
// $dataset (text): the name of the dataset
// Needs: safe paths
// Example: :param {dataset: "example"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath)
WHERE p.result = d.result AND g.depths IS NULL
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
WHERE p.circular OR NOT EXISTS { ()-[f:FLOW]->(start) WHERE f.flow > 0 }
  AND NOT EXISTS { (end)-[f:FLOW]->() WHERE f.flow > 0 }
WITH g, count(p) AS paths,
  sum(p.length * coalesce(p.units, toInteger(round(p.excess * toFloat(g.scale))))) AS certain
CALL (g) {
  MATCH (v:FlowVertex)-[f:FLOW]->() WHERE v.id IN range(g.firstVertex, g.lastVertex)
  RETURN sum(coalesce(f.units, toInteger(round(f.flow * toFloat(g.scale))))) AS total
}
WITH g, paths WHERE total - certain <= coalesce(g.tolerance, 0) * g.edgeCount
RETURN g.index AS graphIndex, g.name AS graph, paths
ORDER BY graphIndex
