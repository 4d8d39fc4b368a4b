// A ledger's payments and held balances, or those near an account
//
// Of an account with many periods, the three with the most flow are taken. If no account is named,
// the part of a large ledger grows from the period that passes the most on.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// $account (text): the name of an account or of a period, or nothing
// Example: :param {dataset: "paid", graph: "@0", account: ""}
WITH $account AS name  // Name an account here to see the payments near it.
MATCH (d:FlowDataset {name: $dataset})
CALL (d) {
  MATCH (g:FlowGraph {name: $graph}) USING INDEX g:FlowGraph(name)
  WHERE 0 <= g.id - d.id < d.graphCount
  RETURN collect(g) AS named
}
UNWIND CASE WHEN isEmpty(named) THEN COLLECT {
  MATCH (d)-[:HAS_GRAPH]->(g)
  WHERE $graph IN g.genes OR left($graph, 1) = '@' AND g.index = toInteger(substring($graph, 1))
  RETURN g
} ELSE named END AS g
CALL (g, name) {
  MATCH (v:FlowVertex) USING INDEX v:FlowVertex(id) WHERE v.id IN range(g.firstVertex, g.lastVertex)
    AND name IN ['', v.name, v.account]
  WITH v, EXISTS { ()-[:FLOW_PAYMENT]->(v) } AND EXISTS { (v)-[:FLOW_PAYMENT]->() } AS passesOn
  ORDER BY name = '' AND passesOn DESC, v.throughputUnits DESC, v.id LIMIT 3
  RETURN collect(v) AS found
}
WITH g, CASE name WHEN '' THEN found[..1] ELSE found END AS asked WHERE NOT isEmpty(asked)
// Take all of a small ledger. Else add what is nearest until there are 12 arrows: of each period,
// its three largest receipts, its three largest payments and its balances.
WITH *, CASE WHEN g.paymentCount <= 40 AND g.lastVertex - g.firstVertex < 20 THEN COLLECT {
  MATCH (v:FlowVertex)-[f:FLOW_PAYMENT|FLOW_BALANCE]->()
  WHERE v.id IN range(g.firstVertex, g.lastVertex)
  RETURN f
} ELSE reduce(near = [], _ IN range(1, 12) | CASE WHEN size(near) >= 12 THEN near ELSE
  (near + COLLECT {
    UNWIND asked + [f IN near | startNode(f)] + [f IN near | endNode(f)] AS v
    WITH DISTINCT v
    UNWIND COLLECT { MATCH (v)<-[f:FLOW_PAYMENT]-() RETURN f ORDER BY f.amount DESC, f.index LIMIT 3 }
      + COLLECT { MATCH (v)-[f:FLOW_PAYMENT]->() RETURN f ORDER BY f.amount DESC, f.index LIMIT 3 }
      + [(v)-[f:FLOW_BALANCE]-() | f] AS f
    WITH DISTINCT f WHERE NOT f IN near
    RETURN f ORDER BY type(f) DESC, f.amount DESC, f.index, startNode(f).id LIMIT 12
  })[..12] END
) END AS part
RETURN g.index AS graphIndex, coalesce(
    size([f IN part WHERE f:FLOW_PAYMENT]) + ' of ' + g.paymentCount + ' payments',
    'no payments are stored: run safeflow load with --time and --replace'
  ) AS shown,
  COLLECT {
    UNWIND part AS f RETURN [startNode(f), f, endNode(f)] ORDER BY startNode(f).rank, f.index
  } AS picture
ORDER BY graphIndex
