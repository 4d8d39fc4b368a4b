// Prefer a graph that has several safe paths, is not a tree, and has about 14 edges.
MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
WITH graph, COUNT { (graph)-[:HAS_PATH]->() } AS paths
ORDER BY paths > 1 DESC, graph.edgeCount > graph.lastVertex - graph.firstVertex DESC,
  abs(graph.edgeCount - 14), graph.id
LIMIT 1
RETURN properties(graph) AS graph
