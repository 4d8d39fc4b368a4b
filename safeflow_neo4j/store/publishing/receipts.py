"""Bulk writes that happen exactly once, however often they are retried, split or restarted."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ...base.errors import DatabaseError
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from .lease import taken_over

ROWS_PER_TRANSACTION = 25_000


class Rows(NamedTuple):
    """`size` rows for a statement. Any range of them can be written in its own transaction."""

    statement_name: str
    size: int
    parameters: Callable[[range], dict[str, Any]]
    vertices_done: Callable[[range], int]
    """How many vertices the task has finished after a range of rows, for the progress bar."""


class Receipt:
    """Writes one task's rows in order. Each transaction also adds its rows to a count in a node.

    A second attempt skips the rows that the node has counted. Once the node is deleted, no
    attempt can write any more.
    """

    def __init__(self, connection: Connection, dataset: str, draft_key: str, task: int) -> None:
        self._connection = connection
        self._dataset = dataset
        self._key = f"{draft_key}{task}"
        self.written = 0

    def write(self, rows: Rows) -> None:
        parts, write = range(rows.size), partial(self._write_once, rows)
        for _ in self._connection.in_parts(parts, ROWS_PER_TRANSACTION, write, write=True):
            pass
        self.written += rows.size

    def _write_once(self, rows: Rows, part: range, run: Run) -> None:
        claims = run(
            statement("receipt_claim"),
            key=self._key,
            written=self.written + part.stop,
            vertices=rows.vertices_done(part),
        )
        if not claims:
            raise taken_over(self._dataset)
        part = range(max(part.start, claims[0]["written"] - self.written), part.stop)
        cypher = statement(rows.statement_name)
        if part and run(cypher, **rows.parameters(part))[0]["written"] != len(part):
            raise DatabaseError(
                f"nodes of the dataset {self._dataset!r} were deleted while it was being written"
            )
