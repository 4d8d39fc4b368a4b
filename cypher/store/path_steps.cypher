// Per path: each vertex's throughput, and the flows of the edges from it to the next vertex.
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
    // A filter would not do: the planner moves it behind the search.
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
  RETURN collect([
    tail.throughputUnits, [(tail)-[edge:FLOW]->(head) | [edge.flow, edge.units]]
  ]) AS steps
}
RETURN steps ORDER BY number
