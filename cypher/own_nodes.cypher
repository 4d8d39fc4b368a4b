// Safe paths as paths of your own nodes
//
// To use your nodes' properties, change the last line, as in [n IN nodes | n.city].
// $dataset (text): the name of the dataset
// Needs: safe paths, links
// Example: :param {dataset: "shipping"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g)-[:HAS_PATH]->(p:SafePath)
WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
WITH g, p, [v IN reverse(nodes(left)) + nodes(right) | [(v)-[:STANDS_FOR]->(n) | n][0]] AS nodes
ORDER BY g.index, start.rank, e.index
RETURN g.index AS graphIndex, g.name AS graph, p.excess AS excess, nodes
