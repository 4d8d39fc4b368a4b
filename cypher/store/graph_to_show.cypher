// Large enough to be of interest, and small enough to take in.
MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
RETURN graph.name AS name ORDER BY abs(graph.edgeCount - 14), graph.id LIMIT 1
