"""Edges as tuples, and pandas frames."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.rows import Row, collect_graph, group_rows, row_of, summed, text_of
from ..options import ReadingOptions
from ..tables.edge_columns import HOW_TO_CHOOSE, chosen_columns, named_columns, numbered_columns
from ..tables.edge_table import collect_table
from ..tables.table import SAMPLE_ROWS, Cells


class FrameTable:
    """A pandas frame as a `Table`."""

    how_to_choose = "--weight and --columns"

    def __init__(self, frame: Any) -> None:
        self._frame = frame
        self.header: list[str] | None = list(map(str, frame.columns))
        self.unit = "row"
        self.delimiter: str | None = None
        top = (_texts(column) for _, column in frame.head(SAMPLE_ROWS).items())
        self.sample = list(map(list, zip(*top, strict=True)))

    def cells(self, positions: Sequence[int]) -> Cells:
        columns = [_texts(self._frame.iloc[:, position]) for position in positions]
        return Cells(array("q", range(1, len(self._frame) + 1)), columns, {})


def is_frame(candidate: object) -> bool:
    return hasattr(type(candidate), "itertuples")


def read_frame(frame: Any, options: ReadingOptions, collector: Collector) -> Iterator[None]:
    header, wanted = list(map(str, frame.columns)), chosen_columns(options)
    try:
        columns = named_columns(header, options) or numbered_columns(wanted)
    except InputError as error:
        raise InputError(f"{collector.label}: {error}") from None
    table = FrameTable(frame)
    if not columns and not wanted and header == ["0", "1", "2"]:
        columns, table.header = numbered_columns(["1", "2", "3"]), None
    if not columns or max(columns.positions()) >= len(header):
        raise InputError(f"{collector.label}: its columns are {', '.join(header)}; {HOW_TO_CHOOSE}")
    return collect_table(table, columns, options, collector)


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
    for name in list(graphs):
        rows = graphs.pop(name)
        collect_graph(name, summed(rows) if options.sum else rows, collector, "row")
        yield


def _texts(column: Any) -> list[str]:
    return list(map(text_of, column.astype(object).where(column.notna(), None)))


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
