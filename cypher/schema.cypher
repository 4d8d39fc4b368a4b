// The indexes and constraints. The first command that writes creates them.

CREATE CONSTRAINT safeflow_dataset_name IF NOT EXISTS
FOR (dataset:FlowDataset) REQUIRE dataset.name IS UNIQUE;

CREATE INDEX safeflow_graph_id IF NOT EXISTS FOR (graph:FlowGraph) ON (graph.id);

CREATE INDEX safeflow_graph_name IF NOT EXISTS FOR (graph:FlowGraph) ON (graph.name);

CREATE INDEX safeflow_vertex_id IF NOT EXISTS FOR (vertex:FlowVertex) ON (vertex.id);

CREATE CONSTRAINT safeflow_lease_dataset IF NOT EXISTS
FOR (lease:SafeflowLease) REQUIRE lease.dataset IS UNIQUE;

CREATE INDEX safeflow_receipt_key IF NOT EXISTS FOR (receipt:SafeflowReceipt) ON (receipt.key);

CREATE INDEX safeflow_vertex_name IF NOT EXISTS
FOR (vertex:IndexedVertex) ON (vertex.name, vertex.id);

CREATE INDEX safeflow_graph_place IF NOT EXISTS
FOR (graph:FlowGraph) ON (graph.chromosome, graph.start);
