// `since` has only the first column of times. Among equals, the names have the further columns.
MATCH (period:FlowVertex) USING INDEX period:FlowVertex(id) WHERE $start <= period.id < $stop
WITH period ORDER BY period.since, size(period.name), period.name
WITH period.account AS account, collect(period.id - $start) AS periods
RETURN collect(periods) AS accounts
