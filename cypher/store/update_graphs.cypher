UNWIND $rows AS row
MATCH (graph:FlowGraph {id: row.id}) USING INDEX graph:FlowGraph(id)
SET graph += row.set
