// Skipped graphs use up an index but no id, so a graph's position is at most its index.
MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id)
WHERE $start <= graph.id < $stop AND graph.index <= $index
WITH graph ORDER BY graph.id DESC LIMIT 1
WITH graph WHERE graph.index = $index
RETURN properties(graph) AS graph
