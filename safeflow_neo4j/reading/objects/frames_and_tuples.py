"""Edges as tuples, and pandas frames."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...graphs.collector import Collector
from ..edges.rows import Row, collect_graphs, group_rows, row_of
from ..options import ReadingOptions
from ..tables.table import Table, ValueTable
from ..text.number_notation import PLAIN


def is_frame(candidate: object) -> bool:
    return hasattr(type(candidate), "itertuples")


def frame_table(frame: Any) -> Table:
    def column(at: int, rows: slice) -> list[Any]:
        values = frame.iloc[rows, at]
        # As Python's float, a float32 would show digits that it does not have.
        plain = values.astype(str if str(values.dtype).lower() == "float32" else object)
        return list(plain.astype(object).where(values.notna(), None))

    return ValueTable(list(map(str, frame.columns)), column)


def read_tuples(
    edges: Iterable[Any], options: ReadingOptions, collector: Collector
) -> Iterator[None]:
    """Take (tail, head, flow) or (tail, head, flow, graph), and yield after each graph."""
    graphs = group_rows(_row(number, edge) for number, edge in enumerate(edges, 1))
    if graphs and _flows_are_keys(graphs.values()):
        collector.notes.remark(
            "the flows count 0, 1, ... for each pair of vertices, as the keys of a MultiDiGraph do;"
            " if that is what they are, give the graph and not a list"
        )
    return collect_graphs(graphs, collector, "row", PLAIN, options["sum"])


def _row(number: int, edge: Any) -> tuple[str | None, Row]:
    if not isinstance(edge, Sequence) or isinstance(edge, str) or len(edge) not in (3, 4):
        fault = f"expected (tail, head, flow) or (tail, head, flow, graph), not {edge!r:.80}"
        return None, Row(number, "", "", "", fault)
    if len(edge) == 3:
        return None, row_of(number, *edge)
    if isinstance(edge[3], dict):
        fault = "this is an edge of a MultiDiGraph with its key; give the graph and not a list"
        return None, Row(number, "", "", "", fault)
    return "" if edge[3] is None else str(edge[3]), row_of(number, *edge[:3])


def _flows_are_keys(graphs: Iterable[list[Row]]) -> bool:
    """Tell whether the flows look like the keys in `list(G.edges)` of a MultiDiGraph."""
    rows = [row for graph in graphs for row in graph]
    if rows[0].flow != "0":
        return False
    seen: Counter[tuple[str, str]] = Counter()
    for row in sorted(rows):
        if row.flow != str(seen[row.tail, row.head]):
            return False
        seen[row.tail, row.head] += 1
    return True
