// In format 3, even an answer about many names has a relationship for each pair of them.
UNWIND $rows AS row
MATCH (first:FlowVertex {id: row.from[0]}) USING INDEX first:FlowVertex(id)
MATCH (last:FlowVertex {id: row.to[0]}) USING INDEX last:FlowVertex(id)
MATCH (first)-[:REACHED_TOGETHER {origins: row.origins, targets: row.targets}]->(last)
UNWIND row.from AS id
MATCH (origin:FlowVertex {id: id}) USING INDEX origin:FlowVertex(id)
MATCH (origin)-[answer:REACHED_TOGETHER {origins: row.origins, targets: row.targets}]->()
DELETE answer
