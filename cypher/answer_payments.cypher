// The payments behind a kept answer
//
// These are the payments that the money can have gone through, or the 500 largest of them.
// Browser draws the last column, which also has the answer and the balances between them.
// $dataset (text): the name of the dataset
// $row (number): the answer's row in the query `answers`
// Example: :param {dataset: "paid", row: 1}
MATCH (d:FlowDataset {name: $dataset})
CALL (d) {
  MATCH path = (:FlowVertex)-[r:REACHED|REACHED_TOGETHER]->()
  WHERE 0 <= r.graph - d.id < d.graphCount
  WITH r, path ORDER BY r.touchedCount
  WITH r.graph AS graph, r.origins AS origins, r.targets AS targets, head(collect(r)) AS r,
    collect(path) AS picture
  RETURN r, picture
  UNION ALL
  MATCH (d)-[:HAS_GRAPH]->()-[:HAS_TRACE]->(r:FlowTrace)
  RETURN r, [path = (r)-[:TRACED_FROM|TRACED_TO]-() | path] AS picture
}
MATCH (g:FlowGraph {id: r.graph})
WITH g, r, picture ORDER BY g.index, r.least DESC, r.origins, r.targets, r.key DESC
WITH collect({g: g, r: r, picture: picture})[toInteger($row) - 1] AS kept WHERE kept IS NOT NULL
// Each payment of the graph is looked for, so the list is split into short ones.
WITH kept.g AS g, kept.r AS r, kept.picture AS answer,
  [rest IN range(0, 255) | [i IN kept.r.touched WHERE i % 256 = rest]] AS touched
CALL (g, touched) {
  MATCH (v:FlowVertex) USING INDEX v:FlowVertex(id) WHERE v.id IN range(g.firstVertex, g.lastVertex)
  MATCH (v)-[p:FLOW_PAYMENT]->(w) WHERE p.index IN touched[p.index % 256]
  WITH v, p, w ORDER BY p.index
  RETURN collect(p) AS payments, collect(v) + collect(w) AS periods
}
UNWIND CASE WHEN isEmpty(payments) THEN [null] ELSE payments END AS p
WITH *, startNode(p) AS v, endNode(p) AS w
RETURN CASE
    WHEN g.paymentCount IS NULL THEN 'no payments are stored: load with --time and --replace'
    WHEN r.touched IS NULL THEN 'none kept: run trace --write for this row alone'
    ELSE size(payments) + ' of ' + r.touchedCount
  END AS shown, p.id AS id, p.time AS time, v.account AS payer, w.account AS payee,
  p.amount AS amount,
  CASE WHEN p IS NULL THEN [] ELSE [[v, p, w]] END + COLLECT {
    MATCH held = (w)-[:FLOW_BALANCE*1..8]->(later) WHERE later IN periods
    WITH held ORDER BY length(held)
    RETURN held
  } + CASE WHEN p IS NULL OR p = payments[0] THEN answer ELSE [] END AS picture
ORDER BY p.index
