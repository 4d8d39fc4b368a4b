// Return one list per column: with one record per edge, the driver takes twenty times as long.
// collect() skips nulls, so each property that an edit may have removed gets a placeholder.
CALL () {
  MATCH (vertex:FlowVertex) USING INDEX vertex:FlowVertex(id) WHERE $start <= vertex.id < $stop
  WITH vertex ORDER BY vertex.id
  RETURN collect(vertex.id - $origin) AS vertices,
    collect(coalesce(toString(vertex.name), '')) AS names,
    collect(coalesce(vertex.throughputUnits, -1)) AS throughputs,
    collect(coalesce(vertex.rank, -1)) AS ranks,
    collect(CASE WHEN $depths THEN coalesce(vertex.depth, 'null') END) AS depths,
    collect(CASE WHEN $depths THEN coalesce(vertex.depthUnits, vertex.throughputUnits, -1) END)
      AS depthUnits,
    collect(CASE WHEN $sequences THEN coalesce(toString(vertex.sequence), '*') END) AS sequences,
    collect(CASE WHEN $ledgers THEN coalesce(toStringOrNull(vertex.account), '') END) AS accounts,
    collect(COUNT { (vertex)<-[:FLOW]-() }) AS inDegrees
}
CALL () {
  MATCH (tail:FlowVertex) USING INDEX tail:FlowVertex(id) WHERE $start <= tail.id < $stop
  MATCH (tail)-[edge:FLOW]->(head)
  WITH tail.id AS id, coalesce(edge.index, -1) AS index, edge, head ORDER BY id, index
  RETURN collect(id - $origin) AS tails,
    collect(coalesce(CASE WHEN head:FlowVertex THEN head.id - $origin END, -1)) AS heads,
    collect(index) AS indexes,
    collect(coalesce(edge.flow, 'null')) AS flows,
    collect(coalesce(edge.units, 0)) AS units,
    collect(CASE WHEN $stranded THEN coalesce(edge.overlap, 'null') END) AS overlaps,
    collect(coalesce(edge.uniqueMaxIn, false)) AS uniqueIn,
    collect(coalesce(edge.uniqueMaxOut, false)) AS uniqueOut
}
RETURN *
