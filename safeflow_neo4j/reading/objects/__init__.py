"""Graphs that are Python objects. They are recognised without importing their libraries."""

from collections.abc import Callable, Iterable, Sequence, Set
from functools import partial
from typing import Any, NamedTuple

from ...base.notes import Notes
from ...graphs.collector import Collector
from ..options import ReadingOptions, only
from ..tables.edge_columns import Columns
from ..tables.edge_table import TABLE_OPTIONS, collect_table
from ..tables.table import ValueTable
from .frames_and_tuples import frame_table, is_frame, read_tuples
from .networkx_graphs import is_network, read_network


class QueryRows(NamedTuple):
    """What a user's Cypher has returned. The `linked` names stand for nodes."""

    columns: list[str]
    rows: Sequence[Sequence[Any]]
    linked: Set[str]


def holds_graphs(candidate: object) -> bool:
    """Tell whether an object is a whole input, rather than one edge or a list of inputs."""
    return is_network(candidate) or is_frame(candidate) or isinstance(candidate, QueryRows)


def reader_of(
    source: Any, options: ReadingOptions, notes: Notes
) -> tuple[Callable[[Collector], Iterable[None]], Notes]:
    """Return the function that adds an object's graphs to a collector, and the notes about it."""
    if is_network(source):
        notes = notes.about("the NetworkX input")
        used = only(options, ("weight", "flow_attribute"), "a NetworkX graph", notes)
        return partial(read_network, source, used), notes
    if is_frame(source):
        notes = notes.about("the data frame")
        used = only(options, TABLE_OPTIONS, "a data frame", notes)
        return partial(collect_table, frame_table(source), None, used), notes
    notes = notes.about("the rows")
    if isinstance(source, QueryRows):
        table = ValueTable.of_rows(source.columns, source.rows)
        table.source, table.how_to_choose = None, "the query's RETURN"
        columns = Columns(*range(4 if "graph" in source.columns else 3))
        return partial(collect_table, table, columns, options, linked=source.linked), notes
    used = only(options, ("sum",), "edges that are tuples", notes)
    return partial(read_tuples, source, used), notes
