// Safe paths whose span overlaps a region
//
// $dataset (text): the name of the dataset
// $region (region): a region such as chr1:1,000-2,000, with both ends included
// Needs: safe paths, coordinates
// Example: :param {dataset: "known", region: "chr1:3,300-3,400"}
MATCH (d:FlowDataset {name: $dataset})
WITH d, last(split($region, ':')) AS bases
WITH d, left($region, size($region) - size(bases) - 1) AS chromosome,
  [base IN split(replace(bases, ',', ''), '-') | toInteger(base)] AS ends
WITH d, chromosome, ends[0] AS first, ends[1] AS last, ends[0] - d.widestGraph AS earliest
UNWIND [chromosome, CASE WHEN chromosome = 'chrM' THEN 'MT' WHEN chromosome = 'MT' THEN 'chrM'
  WHEN chromosome STARTS WITH 'chr' THEN substring(chromosome, 3) ELSE 'chr' + chromosome
END] AS spelling
MATCH (g:FlowGraph {chromosome: spelling}) USING INDEX g:FlowGraph(chromosome, start)
WHERE earliest <= g.start <= last AND g.end >= first AND 0 <= g.id - d.id < d.graphCount
MATCH (g)-[:HAS_PATH]->(p:SafePath) WHERE p.result = d.result
MATCH (start)<-[:STARTS_AT]-(p)-[:ENDS_AT]->(end)
MATCH (p)-[:REPRESENTED_BY]->(e), (tail)<-[:TAIL]-(e)-[:HEAD]->(head)
MATCH left = shortestPath((tail)<-[:FLOW*0..]-(start))
WHERE all(f IN relationships(left) WHERE f.uniqueMaxIn)
MATCH right = shortestPath((head)-[:FLOW*0..]->(end))
WHERE all(f IN relationships(right) WHERE f.uniqueMaxOut)
WITH *, reverse(nodes(left)) + nodes(right) AS walk
CALL (walk) {
  UNWIND walk AS v
  RETURN min(v.start) AS from, max(v.end) AS to
}
WITH * WHERE from <= last AND to >= first
RETURN g.index AS graphIndex, g.name AS graph, p.excess AS excess, from, to,
  [v IN walk | v.name] AS vertices
ORDER BY graphIndex, start.rank, e.index
