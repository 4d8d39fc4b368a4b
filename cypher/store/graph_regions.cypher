MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id)
WHERE $start <= graph.id < $stop AND graph.start IS :: INTEGER NOT NULL
RETURN collect([graph.id, graph.chromosome, graph.start, graph.end, graph.strand]) AS regions
