// collect() skips nulls, so a property that is missing gets a placeholder.
MATCH (tail:FlowVertex) USING INDEX tail:FlowVertex(id) WHERE $start <= tail.id < $stop
MATCH (tail)-[payment:FLOW_PAYMENT]->(head)
RETURN collect(tail.id - $origin) AS tails,
  collect(coalesce(CASE WHEN head:FlowVertex THEN head.id - $origin END, -1)) AS heads,
  collect(coalesce(toIntegerOrNull(payment.index), -1)) AS indexes,
  collect(coalesce(payment.amount, false)) AS amounts,
  collect(coalesce(payment.exact, false)) AS exact,
  collect(coalesce(payment.time, false)) AS times,
  collect(coalesce(payment.id, false)) AS ids
