UNWIND range(0, size($ids) - 1) AS i
MATCH (vertex:FlowVertex {id: $ids[i]}) USING INDEX vertex:FlowVertex(id)
SET vertex.sequence = $sequences[i]
RETURN count(*) AS written
