MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
WITH graph WHERE graph.scale IS NOT NULL
WITH graph ORDER BY graph.id
RETURN collect(graph.index) AS indexes, collect(toString(graph.name)) AS names,
  collect(graph.edgeCount) AS edgeCounts, collect(graph.firstVertex) AS firstVertices,
  collect(graph.lastVertex - graph.firstVertex + 1) AS vertexCounts,
  collect(coalesce(graph.digest, -1)) AS digests, collect([key IN $facts | graph[key]]) AS facts
