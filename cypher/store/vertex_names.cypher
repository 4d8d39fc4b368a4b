MATCH (vertex:FlowVertex) USING INDEX vertex:FlowVertex(id) WHERE $first <= vertex.id <= $last
WITH vertex LIMIT 20000
RETURN collect(toString(vertex.name)) AS names, collect(toString(vertex.account)) AS accounts
