MATCH (graph:FlowGraph {name: $name}) USING INDEX graph:FlowGraph(name)
WHERE $start <= graph.id < $stop
RETURN graph.index AS index ORDER BY index
