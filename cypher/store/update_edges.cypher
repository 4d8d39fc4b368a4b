// Update one edge at a time: added edges may be indistinguishable until each has its index.
UNWIND $rows AS row
CALL (row) {
  MATCH (tail:FlowVertex {id: row.tail}), (head:FlowVertex {id: row.head})
  WITH tail, head LIMIT 1
  MATCH (tail)-[edge:FLOW]->(head)
  WHERE coalesce(edge.index, -1) = row.index AND edge.flow = row.flow
  WITH edge LIMIT 1
  SET edge += row.set
}
