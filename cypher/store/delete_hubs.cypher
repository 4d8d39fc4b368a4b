// Run this before deleting vertices: a hub can have too many relationships for one transaction.
MATCH (hub:FlowVertex) USING INDEX hub:FlowVertex(id) WHERE $start <= hub.id < $stop
WITH hub WHERE COUNT { (hub)--() } > $vertices
MATCH (hub)-[link]-()
CALL (link) { DELETE link } IN TRANSACTIONS OF $rows ROWS
