"""Neo4j Browser: links into it, and the files that make it at home with our data."""
