UNWIND $rows AS row
MATCH (graph:FlowGraph {id: row.id}) USING INDEX graph:FlowGraph(id)
CALL (graph) { MATCH (graph)-[:HAS_TRACE]->(answer:FlowTrace) DETACH DELETE answer }
MATCH (origin:FlowVertex) USING INDEX origin:FlowVertex(id)
WHERE origin.id IN range(graph.firstVertex, graph.lastVertex)
MATCH (origin)-[answer:REACHED|REACHED_TOGETHER {graph: row.id}]->()
DELETE answer
