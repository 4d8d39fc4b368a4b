"""The baseline: load a Catfish file as tutorials do, with a map and two MERGEs for each edge.

Usage: python textbook_loader.py FILE KEY_PREFIX
"""

import os
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from neo4j import GraphDatabase

ROWS_PER_TRANSACTION = 10_000
CONSTRAINT = (
    "CREATE CONSTRAINT textbook IF NOT EXISTS FOR (v:TextbookVertex) REQUIRE v.key IS UNIQUE"
)
LOAD = """
UNWIND $rows AS row
MERGE (tail:TextbookVertex {key: row.tail})
MERGE (head:TextbookVertex {key: row.head})
CREATE (tail)-[:TEXTBOOK_FLOW {flow: row.flow}]->(head)
"""


def edges(file: Path, prefix: str = "") -> Iterator[dict[str, str | float]]:
    """Yield each edge, with vertex keys that are unique across graphs and prefixes."""
    graph, key = 0, prefix
    with file.open() as lines:
        for line in lines:
            if line.startswith("#"):
                graph += 1
                key = f"{prefix}:{graph}"
            elif len(fields := line.split()) == 3:
                tail, head, flow = fields
                yield {"tail": f"{key}:{tail}", "head": f"{key}:{head}", "flow": float(flow)}


def main() -> None:
    login = os.environ["NEO4J_USERNAME"], os.environ["NEO4J_PASSWORD"]
    with GraphDatabase.driver(os.environ["NEO4J_URI"], auth=login) as driver:
        driver.execute_query(CONSTRAINT)
        remaining = edges(Path(sys.argv[1]), prefix=sys.argv[2])
        while rows := list(islice(remaining, ROWS_PER_TRANSACTION)):
            driver.execute_query(LOAD, rows=rows)


if __name__ == "__main__":
    main()
