"""Flow graphs into Neo4j, and out again in topological slices."""
