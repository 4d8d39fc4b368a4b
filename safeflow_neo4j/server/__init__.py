"""The managed server: a real Neo4j, fetched at first use and run as a process of its own."""
