"""The form in which Neo4j holds flow graphs, and how to find them and read them back."""
