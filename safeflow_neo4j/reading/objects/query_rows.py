"""The rows that a user's Cypher query has returned."""

from collections.abc import Iterator, Sequence, Set
from typing import Any

from ...graphs.collector import Collector
from ..options import ReadingOptions
from ..tables.edge_columns import USUAL_NAMES, Columns
from ..tables.edge_table import collect_table
from ..tables.table import ValueTable


class QueryRows:
    """Rows with the columns `tail`, `head` and `flow`. The `linked` names stand for nodes."""

    def __init__(self, columns: list[str], rows: Sequence[Sequence[Any]], linked: Set[str]) -> None:
        self._table, self._linked = ValueTable.of_rows(columns, rows), linked
        self._table.source, self._table.how_to_choose = None, "the query's RETURN"
        self._columns = Columns(*(columns.index(name) for name in USUAL_NAMES if name in columns))

    def collect(self, options: ReadingOptions, collector: Collector) -> Iterator[None]:
        return collect_table(self._table, self._columns, options, collector, self._linked)
