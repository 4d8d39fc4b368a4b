// The excess flow of a chain of introns, in every dataset
//
// There is a row for each graph that has the chain, and one for each dataset in which none has it.
// Datasets with no coordinates are left out.
// $chromosome (text): the chromosome's name, with or without chr
// $introns (introns): the introns in any order, each written as its first and last base
// Example: :param {chromosome: "chr1", introns: ["1151-1600", "1691-2400"]}
WITH $chromosome AS chromosome, COLLECT {
  UNWIND $introns AS intron
  WITH [base IN split(replace(intron, ',', ''), '-') | toInteger(base)] AS ends
  RETURN [ends[0] - 1, ends[1] + 1] AS junction ORDER BY junction
} AS junctions
MATCH (d:FlowDataset) WHERE d.widestGraph IS NOT NULL
OPTIONAL CALL (d, chromosome, junctions) {
  WITH junctions[0][0] AS first, junctions[0][0] - d.widestGraph AS earliest
  UNWIND [chromosome, CASE WHEN chromosome = 'chrM' THEN 'MT' WHEN chromosome = 'MT' THEN 'chrM'
    WHEN chromosome STARTS WITH 'chr' THEN substring(chromosome, 3) ELSE 'chr' + chromosome
  END] AS spelling
  MATCH (g:FlowGraph {chromosome: spelling}) USING INDEX g:FlowGraph(chromosome, start)
  WHERE earliest <= g.start <= first AND g.end > first AND 0 <= g.id - d.id < d.graphCount
  // Collect, from left to right, the chain's junctions and the edges within the exons between them.
  // Throughputs are recomputed, in whole units of 1/scale, since a flow may have been edited.
  WITH g, COLLECT {
    MATCH (v:FlowVertex)-[f:FLOW]-(w)
    WHERE v.id IN range(g.firstVertex, g.lastVertex) AND v.end < w.start
    WITH v, f, w, head([at IN range(0, size(junctions) - 1) WHERE junctions[at] = [v.end, w.start]
      OR at > 0 AND v.end + 1 = w.start AND junctions[at - 1][1] <= v.end < junctions[at][0]
    ]) AS at
    WHERE at IS NOT NULL
    WITH *, [[f.flow], [(v)<-[e:FLOW]-() | e.flow], [(v)-[e:FLOW]->() | e.flow], [v.depth]] AS sums
    WITH *, [flows IN sums |
      reduce(sum = 0, x IN [flow IN flows | coalesce(flow, 0) * g.scale] |
        sum + CASE WHEN abs(round(x) - x) <= x * 4e-16 THEN toInteger(round(x)) ELSE x END)
    ] AS units
    RETURN {
      v: v, w: w, before: at, after: CASE WHEN v.end + 1 = w.start THEN at ELSE at + 1 END,
      flow: units[0], total: reduce(most = 0, x IN units | CASE WHEN x > most THEN x ELSE most END)
    } ORDER BY v.end
  } AS steps
  // Extend paths step by step. A trail is [last vertex, junctions crossed so far, excess]. Among
  // the chains of long reads it may go on along another branch, with no excess left.
  UNWIND reduce(trails = [], s IN steps | trails + CASE s.before WHEN 0 THEN [[s.w, 1, s.flow]] ELSE
    [t IN trails WHERE t[0] = s.v AND t[1] = s.before | [s.w, s.after, t[2] + s.flow - s.total]]
    + [t IN trails WHERE g.longReads AND t[1] = s.before | [s.w, s.after, 0]][..1]
  END) AS trail
  WITH g, trail WHERE trail[1] = size(junctions)
  RETURN g, max(trail[2]) AS units
}
RETURN d.name AS dataset, CASE WHEN g IS NULL THEN 'absent'
  WHEN units - coalesce(g.tolerance, 0) > 1e-6 THEN 'safe' ELSE 'unsafe' END AS verdict,
  CASE units % g.scale WHEN 0 THEN units / g.scale ELSE toFloat(units) / g.scale END AS excess,
  g.strand AS strand, g.name AS graph
ORDER BY dataset, g.index
