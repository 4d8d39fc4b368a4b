// Delete each vertex with the paths that start at it, so that most records are written only once.
MATCH (vertex:FlowVertex) USING INDEX vertex:FlowVertex(id) WHERE $start <= vertex.id < $stop
CALL (vertex) {
  OPTIONAL MATCH (vertex)<-[:STARTS_AT|TAIL]-(ours:SafePath|FlowEdge)
  OPTIONAL MATCH (ours)-[:REPRESENTED_BY|LIES_ON]->(part:FlowEdge|SafeCarrier)
  DETACH DELETE part, ours, vertex
} IN TRANSACTIONS OF $vertices ROWS
