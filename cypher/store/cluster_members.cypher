CALL dbms.routing.getRoutingTable({address: $address}, $database) YIELD servers
UNWIND servers AS server
UNWIND server.addresses AS address
RETURN DISTINCT address
