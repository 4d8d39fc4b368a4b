"""Store flow graphs in Neo4j, find them by name, and read them back."""
