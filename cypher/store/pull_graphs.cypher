MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
WITH graph ORDER BY graph.id
RETURN collect(graph.name) AS names, collect(graph.scale) AS scales,
  collect(graph.edgeCount) AS edgeCounts, collect(graph.firstVertex) AS firstVertices,
  collect(graph.lastVertex - graph.firstVertex + 1) AS vertexCounts
