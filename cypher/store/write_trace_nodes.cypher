// The earlier answers to these questions go first, so that a retry adds no second one either.
CALL () {
  UNWIND $graphs AS id
  MATCH (graph:FlowGraph {id: id}) USING INDEX graph:FlowGraph(id)
  MATCH (graph)-[:HAS_TRACE]->(earlier:FlowTrace) WHERE earlier.key IN $keys
  DETACH DELETE earlier
}
UNWIND $rows AS row
MATCH (graph:FlowGraph {id: row.set.graph}) USING INDEX graph:FlowGraph(id)
CREATE (graph)-[:HAS_TRACE]->(answer:FlowTrace {origins: row.origins, targets: row.targets})
SET answer += row.set
WITH row, answer
CALL (row, answer) {
  UNWIND row.from AS id
  MATCH (origin:FlowVertex {id: id}) USING INDEX origin:FlowVertex(id)
  CREATE (origin)-[:TRACED_FROM]->(answer)
}
CALL (row, answer) {
  UNWIND row.to AS id
  MATCH (target:FlowVertex {id: id}) USING INDEX target:FlowVertex(id)
  CREATE (answer)-[:TRACED_TO]->(target)
}
