MATCH (start:FlowVertex) USING INDEX start:FlowVertex(id) WHERE $start <= start.id < $stop
MATCH (start)<-[:STARTS_AT]-(path) WHERE path.result = $result
MATCH (path)-[:REPRESENTED_BY]->(edge)
MATCH (path)-[:ENDS_AT]->(end)
RETURN collect(start.id - $origin) AS starts, collect(end.id - $origin) AS ends,
  collect(path.index) AS indexes, collect(edge.index) AS edges, collect(path.length) AS lengths,
  collect(path.excess) AS excesses, collect(coalesce(path.units, 0)) AS units,
  collect(coalesce(path.circular, false)) AS circular,
  collect(CASE WHEN $concise THEN [(path)-[on:LIES_ON]->() | on.first][0] ELSE 0 END) AS firsts
