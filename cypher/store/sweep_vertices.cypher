MATCH (vertex:FlowVertex) USING INDEX vertex:FlowVertex(id) WHERE $start <= vertex.id < $stop
CALL (vertex) {
  // What is left here was cut loose from its path by hand.
  FOREACH (edge IN [(vertex)<-[:TAIL]-(edge:FlowEdge) | edge] | DETACH DELETE edge)
  DETACH DELETE vertex
} IN TRANSACTIONS OF $rows ROWS
