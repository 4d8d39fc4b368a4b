// The payments that have an id
//
// A ledger that was loaded without --id has the line or the row of each payment as its id.
// Browser draws the last column.
// $dataset (text): the name of the dataset
// $id (text): the id
// Example: :param {dataset: "paid", id: "3"}
MATCH (d:FlowDataset {name: $dataset})-[:HAS_GRAPH]->(g) WHERE g.paymentCount > 0
MATCH (v:FlowVertex) USING INDEX v:FlowVertex(id) WHERE v.id IN range(g.firstVertex, g.lastVertex)
MATCH picture = (v)-[p:FLOW_PAYMENT]->(w) WHERE toString(p.id) = toString($id)
RETURN g.index AS graphIndex, p.id AS id, p.time AS time, v.account AS payer, w.account AS payee,
  p.amount AS amount, picture
ORDER BY graphIndex, p.index
