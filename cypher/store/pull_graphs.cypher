MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
WITH graph ORDER BY graph.id
RETURN collect(graph.index) AS indexes, collect(toString(graph.name)) AS names,
  collect(graph.scale) AS scales, collect(coalesce(graph.tolerance, 0)) AS tolerances,
  collect(graph.edgeCount) AS edgeCounts, collect(graph.firstVertex) AS firstVertices,
  collect(graph.lastVertex - graph.firstVertex + 1) AS vertexCounts,
  collect(coalesce(graph.cyclic, false)) AS cyclic,
  collect(coalesce(graph.depths, false)) AS depths,
  collect(coalesce(graph.stranded, false)) AS stranded, collect(coalesce(graph.genes, [])) AS genes,
  collect(coalesce(graph.fromPaths, false)) AS fromPaths,
  collect(coalesce(graph.ledger, false)) AS ledgers, collect(coalesce(graph.minter, '')) AS minters,
  collect(coalesce(graph.digest, -1)) AS digests
