MATCH (graph:FlowGraph {name: $name}) USING INDEX graph:FlowGraph(name)
WHERE $start <= graph.id < $stop
RETURN graph.id - $start AS position ORDER BY position
