"""Edges as tuples, and pandas frames, whose rows become tuples."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...base.errors import InputError
from ...base.progress import note
from ...graphs.collector import Collector
from ..edges.columns import HOW_TO_CHOOSE, named_columns, numbered_columns, parse_columns
from ..edges.rows import Row, collect_graph, group_rows, row_of
from ..options import ReadingOptions


def is_frame(candidate: object) -> bool:
    return hasattr(type(candidate), "itertuples")


def read_frame(frame: Any, options: ReadingOptions, collector: Collector) -> Iterator[None]:
    header, wanted = list(map(str, frame.columns)), parse_columns(options.columns)
    columns = named_columns(header, wanted) or numbered_columns(wanted)
    if not columns and not wanted and header == ["0", "1", "2"]:
        columns = numbered_columns(["1", "2", "3"])
    positions = [at for at in columns or () if at is not None]
    if not positions or max(positions) >= len(header):
        raise InputError(f"{collector.label}: its columns are {', '.join(header)}; {HOW_TO_CHOOSE}")
    chosen = frame.iloc[:, positions].astype(object)
    edges = chosen.where(chosen.notna(), None).itertuples(index=False, name=None)
    return read_tuples(edges, collector)


def read_tuples(edges: Iterable[Any], collector: Collector) -> Iterator[None]:
    """Take (tail, head, flow) or (tail, head, flow, graph), and pause after each graph."""
    graphs = group_rows(_row(number, edge) for number, edge in enumerate(edges, 1))
    if graphs and _flows_are_keys(graphs.values()):
        note(
            f"{collector.label}: the flows count 0, 1, ... for each pair of vertices, as the keys"
            " of a MultiDiGraph do; if that is what they are, give the graph and not a list"
        )
    for name in list(graphs):
        collect_graph(name, graphs.pop(name), collector, "row")
        yield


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
