// An answer about sets has its own type, so that nobody takes it for one about a single pair.
UNWIND $rows AS row
UNWIND row.from AS from
UNWIND row.to AS to
MATCH (origin:FlowVertex {id: from}) USING INDEX origin:FlowVertex(id)
MATCH (target:FlowVertex {id: to}) USING INDEX target:FlowVertex(id)
WITH *, size(row.origins) + size(row.targets) = 2 AS isPair,
  CASE WHEN from = row.from[0] AND to = row.to[0] THEN row.behind ELSE {} END AS behind
CALL (row, origin, target, isPair, behind) {
  WITH * WHERE isPair
  MERGE (origin)-[answer:REACHED {origins: row.origins, targets: row.targets}]->(target)
  SET answer += row.set, answer += behind
}
CALL (row, origin, target, isPair, behind) {
  WITH * WHERE NOT isPair
  MERGE (origin)-[answer:REACHED_TOGETHER {origins: row.origins, targets: row.targets}]->(target)
  SET answer += row.set, answer += behind
}
