"""Neo4j's jars: pinned in a lock file, downloaded once, and checked before every start."""
