UNWIND $names AS name
MATCH (graph:FlowGraph {name: name}) USING INDEX graph:FlowGraph(name)
WHERE $start <= graph.id < $stop
RETURN properties(graph) AS graph ORDER BY graph.id
