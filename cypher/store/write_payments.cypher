CALL () {
  UNWIND $vertexIds AS id
  MATCH (vertex:FlowVertex {id: id}) USING INDEX vertex:FlowVertex(id)
  WITH vertex ORDER BY id
  RETURN collect(vertex) AS vertices
}
WITH vertices WHERE size(vertices) = size($vertexIds)
UNWIND range(0, size($tails) - 1) AS i
WITH i, vertices[$tails[i]] AS tail, vertices[$heads[i]] AS head
CREATE (tail)-[:FLOW_PAYMENT {
  index: $indexes[i], amount: $amounts[i], exact: $exact[i], time: $times[i], id: $ids[i]
}]->(head)
RETURN count(*) AS written
