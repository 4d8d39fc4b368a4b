"""Safe paths into Neo4j, and out again."""
