// For each vertex of each path, return the flows from it to the next vertex. For an inner vertex,
// also return its inflows, outflows and depth, because its stored throughput may be stale.
UNWIND range(0, size($paths) - 1) AS number
WITH number, $paths[number] AS path
CALL (path) {
  UNWIND range(0, size(path.names) - 1) AS at
  WITH at, path.names[at] AS name, path.graph AS graph
  OPTIONAL CALL (name, graph) {
    WITH name, graph.firstVertex AS first, graph.lastVertex AS last
    MATCH (vertex:IndexedVertex {name: name}) USING INDEX vertex:IndexedVertex(name, id)
    WHERE first <= vertex.id <= last
    RETURN vertex
    UNION
    // Scan only a small graph. A WHERE would not do: the planner would apply it after the scan.
    UNWIND CASE WHEN graph.indexed THEN [] ELSE range(graph.firstVertex, graph.lastVertex) END AS id
    MATCH (vertex:FlowVertex {id: id, name: name}) USING INDEX vertex:FlowVertex(id)
    RETURN vertex
  }
  WITH at, head(collect(vertex)) AS vertex ORDER BY at
  RETURN collect([vertex]) AS along
}
CALL (along) {
  UNWIND range(0, size(along) - 1) AS at
  WITH at, along[at][0] AS tail, along[at + 1][0] AS head ORDER BY at
  RETURN collect(CASE WHEN tail IS NULL THEN [] ELSE [
    [(tail)-[edge:FLOW]->(head) | [edge.flow, edge.units]],
    CASE WHEN 0 < at < size(along) - 1 THEN [
      [(tail)<-[edge:FLOW]-() | [edge.flow, edge.units]],
      [(tail)-[edge:FLOW]->() | [edge.flow, edge.units]],
      [[coalesce(tail.depth, 0), coalesce(tail.depthUnits, tail.throughputUnits)]]
    ] ELSE [] END
  ] END) AS steps
}
RETURN steps ORDER BY number
