// No graph has vertices on both sides of such an id. A draft may lack some of its graphs.
UNWIND range($start, $stop - 1, $step) AS id
MATCH (graph:FlowGraph {id: id}) USING INDEX graph:FlowGraph(id)
RETURN graph.firstVertex AS id
