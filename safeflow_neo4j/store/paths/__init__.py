"""Store safe paths in Neo4j, and read them back."""
