MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id)
WHERE $start <= graph.id < $stop AND $gene IN graph.genes
RETURN properties(graph) AS graph ORDER BY graph.id
