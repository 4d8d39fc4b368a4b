MATCH (graph:FlowGraph) USING INDEX graph:FlowGraph(id) WHERE $start <= graph.id < $stop
WITH graph ORDER BY graph.id
RETURN collect(COUNT { (graph)-[:HAS_PATH]->(path) WHERE path.result = $result }) AS counts
