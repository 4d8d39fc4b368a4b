UNWIND $rows AS row
MATCH (vertex:FlowVertex {id: row.id}) USING INDEX vertex:FlowVertex(id)
SET vertex += row.set
