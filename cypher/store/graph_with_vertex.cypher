MATCH (vertex:FlowVertex) USING INDEX vertex:FlowVertex(id)
WHERE $first <= vertex.id <= $last AND (vertex.name IN $names OR vertex.account = $names[0])
WITH vertex ORDER BY $names[0] IN [vertex.name, vertex.account] DESC, vertex.id LIMIT 1
MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id)
WHERE $start <= graph.id < $stop AND graph.firstVertex <= vertex.id <= graph.lastVertex
  AND (graph.stranded OR $names[0] IN [vertex.name, vertex.account])
RETURN properties(graph) AS graph
