MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
CALL (graph) { DETACH DELETE graph } IN TRANSACTIONS OF $rows ROWS
