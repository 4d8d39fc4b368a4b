// Before their vertices: the edges of one vertex can be too many for one transaction.
MATCH (tail:FlowVertex) USING INDEX tail:FlowVertex(id) WHERE $start <= tail.id < $stop
MATCH (tail)-[edge:FLOW]->()
CALL (edge) { DELETE edge } IN TRANSACTIONS OF $rows ROWS
