"""The managed server: a Neo4j that is downloaded at first use and runs as a separate process."""
