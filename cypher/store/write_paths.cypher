// Paths are joined to their graphs, vertices, edges and carriers by position in a list.
CALL () {
  UNWIND $graphIds AS id
  MATCH (graph:FlowGraph {id: id}) USING INDEX graph:FlowGraph(id)
  WITH graph ORDER BY id
  RETURN collect(graph) AS graphs
}
CALL () {
  UNWIND range(0, size($vertexIds) - 1) AS i
  MATCH (vertex:FlowVertex {id: $vertexIds[i]}) USING INDEX vertex:FlowVertex(id)
  WITH vertex ORDER BY i
  RETURN collect(vertex) AS vertices
}
CALL (vertices) {
  UNWIND range(0, size($storedEdges) - 1) AS i
  WITH i, vertices[$storedEdgeEnds[i]] AS vertex
  MATCH (vertex)<-[:TAIL|HEAD]-(edge) WHERE edge.result = $result AND edge.index = $storedEdges[i]
  WITH DISTINCT i, edge ORDER BY i  // a self-loop is found twice
  RETURN collect(edge) AS storedEdges
}
CALL (vertices) {
  WITH vertices[$storedCarrierStart] AS start
  MATCH (start)<-[:STARTS_AT]-(path)-[:LIES_ON]->(carrier)
  WHERE path.result = $result AND path.index = $storedCarrierPath
  RETURN collect(carrier) AS storedCarriers
}
WITH * WHERE size(graphs) = size($graphIds) AND size(vertices) = size($vertexIds)
  AND size(storedEdges) = size($storedEdges)
CALL (vertices) {
  UNWIND range(0, size($newEdges) - 1) AS i
  WITH i, vertices[$tails[i]] AS tail, vertices[$heads[i]] AS head
  CREATE (tail)<-[:TAIL]-(edge:FlowEdge {result: $result, index: $newEdges[i]})-[:HEAD]->(head)
  WITH edge ORDER BY i
  RETURN collect(edge) AS newEdges
}
CALL () {
  UNWIND range(0, size($newCarriers) - 1) AS i
  CREATE (carrier:SafeCarrier {result: $result, vertices: $newCarriers[i]})
  WITH carrier ORDER BY i
  RETURN collect(carrier) AS newCarriers
}
WITH graphs, vertices, storedEdges + newEdges AS edges, storedCarriers + newCarriers AS carriers
UNWIND range(0, size($indexes) - 1) AS i
WITH i, graphs[$graphs[i]] AS graph, edges[$edges[i]] AS edge, carriers[$carriers[i]] AS carrier,
  vertices[$starts[i]] AS start, vertices[$ends[i]] AS end
CREATE (graph)-[:HAS_PATH]->(path:SafePath {
    result: $result,
    index: $indexes[i],
    excess: $excesses[i],
    length: $lengths[i],
    circular: $circular[i],
    units: $units[i],
    vertices: $names[i],
    caption: $captions[i]
  })-[:REPRESENTED_BY]->(edge),
  (start)<-[:STARTS_AT]-(path)-[:ENDS_AT]->(end)
FOREACH (_ IN CASE WHEN carrier IS NULL THEN [] ELSE [1] END |
  CREATE (path)-[:LIES_ON {first: $firsts[i], last: $firsts[i] + $lengths[i]}]->(carrier)
)
FOREACH (_ IN CASE WHEN $captions[i] IS NULL THEN [] ELSE [1] END | SET path:CaptionedPath)
RETURN count(*) AS written
