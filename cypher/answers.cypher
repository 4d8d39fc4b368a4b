// All answers that `safeflow trace --write` has kept, each with its question
//
// Browser draws the last column.
// $dataset (text): the name of the dataset
// Example: :param {dataset: "paid"}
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
WITH collect({g: g, r: r, picture: picture}) AS kept
UNWIND range(1, size(kept)) AS row
WITH row, kept[row - 1].g AS g, kept[row - 1].r AS r, kept[row - 1].picture AS picture
RETURN row, g.index AS graphIndex, g.name AS graph, r.origins AS origins,
  coalesce(r.payments, []) AS payments, r.targets AS targets, r.heldAt AS heldAt,
  coalesce(r.stopAt, []) AS stopAt, r.anyOpening IS NOT NULL AS anyOpening,
  r.least AS least, r.most AS most, r.paidOut AS paidOut, picture
