MATCH (start:FlowVertex) USING INDEX start:FlowVertex(id) WHERE $start <= start.id < $stop
MATCH (start)<-[:STARTS_AT]-(path) WHERE path.result = $result
MATCH (path)-[:REPRESENTED_BY]->(edge)
MATCH (path)-[:ENDS_AT]->(end)
RETURN collect([
  path.index, edge.index, start.id - $origin, end.id - $origin, path.excess, path.units,
  path.length, CASE WHEN $concise THEN [(path)-[on:LIES_ON]->() | on.first][0] END
]) AS paths
