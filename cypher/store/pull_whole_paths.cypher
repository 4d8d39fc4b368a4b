MATCH (start:FlowVertex) USING INDEX start:FlowVertex(id) WHERE $start <= start.id < $stop
MATCH (start)<-[:STARTS_AT]-(path) WHERE path.result = $result
MATCH (path)-[:ENDS_AT]->(end), (path)-[:REPRESENTED_BY]->(edge)
MATCH (tail)<-[:TAIL]-(edge)-[:HEAD]->(head)
RETURN collect([
  start.id - $origin, tail.id - $origin, head.id - $origin, end.id - $origin, edge.index,
  path.length, path.excess, path.units, path.circular,
  coalesce(path.vertices, [(path)-[on:LIES_ON]->(c) | c.vertices[on.first..on.last + 1]][0], [])
]) AS paths
