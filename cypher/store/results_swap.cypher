// In these graphs, swap two result numbers on the paths, their edges and their carriers.
UNWIND $ids AS id
MATCH (graph:FlowGraph {id: id}) USING INDEX graph:FlowGraph(id)
MATCH (graph)-[:HAS_PATH]->(path:SafePath)
UNWIND [path] + [(path)-[:REPRESENTED_BY|LIES_ON]->(part:FlowEdge|SafeCarrier) | part] AS node
WITH DISTINCT node
SET node.result = CASE node.result WHEN $one THEN $other WHEN $other THEN $one ELSE node.result END
