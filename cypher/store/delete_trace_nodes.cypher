MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
MATCH (graph)-[:HAS_TRACE]->(answer:FlowTrace)
CALL (answer) { DETACH DELETE answer } IN TRANSACTIONS OF $vertices ROWS
