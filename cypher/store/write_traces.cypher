// An answer about sets has its own type, so that nobody takes it for one about a single pair.
UNWIND $rows AS row
MATCH (origin:FlowVertex {id: row.from}) USING INDEX origin:FlowVertex(id)
MATCH (target:FlowVertex {id: row.to}) USING INDEX target:FlowVertex(id)
WITH *, size(row.origins) + size(row.targets) = 2 AS isPair
CALL (row, origin, target, isPair) {
  WITH * WHERE isPair
  MERGE (origin)-[answer:REACHED {origins: row.origins, targets: row.targets}]->(target)
  SET answer += row.set
}
CALL (row, origin, target, isPair) {
  WITH * WHERE NOT isPair
  MERGE (origin)-[answer:REACHED_TOGETHER {origins: row.origins, targets: row.targets}]->(target)
  SET answer += row.set
}
