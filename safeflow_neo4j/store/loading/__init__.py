"""Store flow graphs in Neo4j as a dataset, and drop one."""
