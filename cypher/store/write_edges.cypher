// Edges are joined to their ends by position in a list, which is cheaper than an index lookup.
CALL () {
  UNWIND $storedIds AS id
  MATCH (vertex:FlowVertex {id: id}) USING INDEX vertex:FlowVertex(id)
  WITH vertex ORDER BY id
  RETURN collect(vertex) AS stored
}
CALL () {
  UNWIND range(0, size($ids) - 1) AS i
  CREATE (vertex:FlowVertex {
    id: $ids[i], name: $names[i], rank: $ranks[i], throughputUnits: $throughputs[i]
  })
  WITH vertex ORDER BY i
  RETURN collect(vertex) AS created
}
CALL (created) {
  UNWIND $indexed AS i
  WITH created[i] AS vertex
  SET vertex:IndexedVertex
}
CALL (created) {
  UNWIND range(0, size($details) - 1) AS i
  WITH i, created[i] AS vertex
  SET vertex += $details[i]
  WITH vertex, $details[i] AS details WHERE details.caption IS NOT NULL
  FOREACH (_ IN CASE WHEN details.start IS NULL THEN [1] END | SET vertex:CaptionedVertex)
  FOREACH (_ IN CASE WHEN details.start IS NOT NULL THEN [1] END | SET vertex:ExonVertex)
}
WITH stored + created AS vertices WHERE size(stored) = size($storedIds)
// Browser styles by type alone, so a held balance gets a second relationship for its pictures.
CALL (vertices) {
  UNWIND [i IN range(0, size($held) - 1) WHERE $held[i]] AS i
  WITH i, vertices[$tails[i]] AS tail, vertices[$heads[i]] AS head
  CREATE (tail)-[:FLOW_BALANCE {amount: $flows[i], units: $units[i]}]->(head)
}
UNWIND range(0, size($tails) - 1) AS i
WITH i, vertices[$tails[i]] AS tail, vertices[$heads[i]] AS head
CREATE (tail)-[:FLOW {
  flow: $flows[i],
  index: $indexes[i],
  uniqueMaxIn: $uniqueIn[i],
  uniqueMaxOut: $uniqueOut[i],
  units: $units[i],
  observed: $observed[i],
  held: $held[i],
  overlap: $overlaps[i]
}]->(head)
RETURN count(*) + $isolatedVertices AS written
