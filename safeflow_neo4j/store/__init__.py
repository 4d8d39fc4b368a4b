"""Neo4j: the only package that imports the driver."""
