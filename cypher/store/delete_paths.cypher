// An edge or a carrier is deleted with its last path, so an interruption leaves no orphan.
MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
MATCH (graph)-[:HAS_PATH]->(path:SafePath) WHERE $result IS NULL OR path.result = $result
CALL (path) {
  WITH path, [(path)-[:REPRESENTED_BY|LIES_ON]->(part:FlowEdge|SafeCarrier) | part] AS parts
  DETACH DELETE path
  WITH parts
  UNWIND parts AS part
  WITH part WHERE NOT EXISTS { (part)<-[:REPRESENTED_BY|LIES_ON]-() }
  DETACH DELETE part
} IN TRANSACTIONS OF $rows ROWS
