// The plain answers that `safeflow trace --write` has kept
//
// Of all that the origins paid out, at least `least` and at most `most` reached the targets.
// The query `answers` also has those to narrower questions. Browser draws the last column.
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
WITH * WHERE coalesce(r.payments, r.heldAt, r.stopAt, r.anyOpening) IS NULL
RETURN g.index AS graphIndex, g.name AS graph, r.origins AS origins, r.targets AS targets,
  r.least AS least, r.most AS most, r.paidOut AS paidOut, picture
ORDER BY graphIndex, least DESC, origins, targets
