// The answers that `safeflow trace --write` has kept
//
// Of all that the origins paid out, at least `least` and at most `most` reached the targets.
// Browser draws the last column.
// $dataset (text): the name of the dataset
// Example: :param {dataset: "paid"}
MATCH (d:FlowDataset {name: $dataset})
MATCH picture = (:FlowVertex)-[r:REACHED|REACHED_TOGETHER]->()
WHERE 0 <= r.graph - d.id < d.graphCount
MATCH (g:FlowGraph {id: r.graph})
WITH g, r.origins AS origins, r.targets AS targets, head(collect(r)) AS r, collect(picture) AS picture
RETURN g.index AS graphIndex, g.name AS graph, origins, targets, r.least AS least, r.most AS most,
  r.paidOut AS paidOut, picture
ORDER BY graphIndex, least DESC, origins, targets
