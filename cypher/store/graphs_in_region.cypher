UNWIND $spellings AS spelling
MATCH (graph:FlowGraph {chromosome: spelling}) USING INDEX graph:FlowGraph(chromosome, start)
WHERE $earliest <= graph.start <= $last AND graph.end >= $first AND 0 <= graph.id - $start < $count
RETURN graph.id - $start AS position ORDER BY position
