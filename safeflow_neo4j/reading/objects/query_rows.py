"""The rows that a user's Cypher query has returned."""

from array import array
from collections.abc import Iterator, Sequence
from typing import Any

from ...graphs.collector import Collector
from ..edges.rows import text_of
from ..options import ReadingOptions
from ..tables.edge_columns import USUAL_NAMES, Columns
from ..tables.edge_table import collect_table
from ..tables.table import SAMPLE_ROWS, Cells


class QueryRows:
    """A `Table` that has the columns `tail`, `head` and `flow`, and may have `graph` and others."""

    unit = "row"
    delimiter: str | None = None
    how_to_choose = "the query's RETURN"

    def __init__(self, columns: list[str], rows: Sequence[Sequence[Any]]) -> None:
        self._columns, self._rows = columns, rows
        self.header: list[str] | None = columns
        self.sample = [list(map(text_of, row)) for row in rows[:SAMPLE_ROWS]]

    def cells(self, positions: Sequence[int]) -> Cells:
        columns = [[text_of(row[position]) for row in self._rows] for position in positions]
        return Cells(array("q", range(1, len(self._rows) + 1)), columns, {})

    def collect(self, options: ReadingOptions, collector: Collector) -> Iterator[None]:
        positions = (self._columns.index(name) for name in USUAL_NAMES if name in self._columns)
        return collect_table(self, Columns(*positions), options, collector)
