// The excess flow of any path
//
// The excess is the sum of the flows of the path's edges, minus the throughputs of its inner
// vertices. Of parallel edges, the largest is used. A path that is not in the graph gives no row.
// In an assembly graph, the mirror image on the other strand is found too.
// In a ledger, name periods such as Pool@2024-03-04, and not their accounts.
// $dataset (text): the name of the dataset
// $graph (text): the graph's name, one of its genes, or @ and its index
// $vertices (list): the names of the path's vertices
// Example: :param {dataset: "example", graph: "paper", vertices: ["d", "e", "f", "h"]}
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
UNWIND [$vertices] + CASE WHEN g.stranded THEN [[name IN reverse($vertices) |
  left(name, size(name) - 1) + CASE right(name, 1) WHEN '+' THEN '-' ELSE '+' END
]] ELSE [] END AS run
CALL (g, run) {
  UNWIND range(0, size(run) - 1) AS at
  CALL (g, run, at) {
    WITH run[at] AS name, g.firstVertex AS first, g.lastVertex AS last
    MATCH (v:IndexedVertex {name: name}) USING INDEX v:IndexedVertex(name, id)
    WHERE first <= v.id <= last
    RETURN v
    UNION
    // A small graph has no index of names, so its vertices are scanned.
    UNWIND CASE WHEN g.indexed THEN [] ELSE range(g.firstVertex, g.lastVertex) END AS id
    MATCH (v:FlowVertex {id: id, name: run[at]})
    RETURN v
  }
  WITH v ORDER BY at
  RETURN collect(v) AS along
}
WITH * WHERE size(along) = size(run)
WITH g, head(collect(along)) AS along
UNWIND range(0, size(along) - 2) AS at
WITH g, at, along[at] AS v, along[at + 1] AS w
// Throughputs are recomputed, since a flow may have been edited. To avoid rounding, they are summed
// in whole units of 1/scale, unless an edit has made a flow finer than one unit.
CALL (g, at, v, w) {
  UNWIND CASE at WHEN 0 THEN [(v)-[f:FLOW]->(w) | [f, true]]
    ELSE [(v)-[f:FLOW]->() | [f, true]] + [(v)<-[f:FLOW]-() | [f, false]] END AS side
  WITH side[0] AS f, side[1] AS leaves, side[0].flow * g.scale AS x
  WITH f, leaves, CASE WHEN x IS :: INTEGER THEN x WHEN abs(f.units - x) <= x * 4e-16 THEN f.units
    WHEN abs(round(x) - x) <= x * 4e-16 THEN toInteger(round(x)) ELSE x END AS units
  RETURN max(CASE WHEN leaves AND endNode(f) = w THEN units END) AS gained,
    sum(CASE WHEN leaves THEN units END) AS outflow,
    sum(CASE WHEN NOT leaves THEN units END) AS inflow
}
WITH g, gained, CASE at WHEN 0 THEN 0 ELSE reduce(most = inflow, total IN [
  outflow, CASE WHEN g.depths THEN coalesce(v.depthUnits, v.throughputUnits) END
] | CASE WHEN total > most THEN total ELSE most END) END AS lost
WITH g, count(gained) AS edges, sum(gained - lost) AS units WHERE edges = size($vertices) - 1
RETURN g.index AS graphIndex, units - coalesce(g.tolerance, 0) > 1e-6 AS safe,
  CASE units % g.scale WHEN 0 THEN units / g.scale ELSE toFloat(units) / g.scale END AS excess
ORDER BY graphIndex
