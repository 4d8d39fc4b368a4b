"""Graphs that are Python objects already. They are known by shape: no library is imported."""

from collections.abc import Iterable, Iterator, Sequence
from numbers import Integral, Rational
from typing import Any

from ..base.errors import InputError
from ..graphs.collector import Collector
from .edges.columns import HOW_TO_CHOOSE, named_columns, numbered_columns, parse_columns
from .edges.rows import Row, collect_graph, group_rows
from .options import ReadingOptions


def is_networkx(candidate: object) -> bool:
    return hasattr(type(candidate), "is_multigraph")


def is_frame(candidate: object) -> bool:
    return hasattr(type(candidate), "itertuples")


def read_object(source: Any, options: ReadingOptions, collector: Collector) -> Iterable[None]:
    """Hand an object's graphs to the collector, pausing now and then."""
    if is_networkx(source):
        collector.label = "the NetworkX input"
        read_networkx(source, options["flow_attribute"], collector)
        return ()
    if is_frame(source):
        collector.label = "the data frame"
        return read_frame(source, parse_columns(options["columns"]), collector)
    collector.label = "the rows"
    return read_tuples(source, collector)


def read_networkx(graph: Any, flow_attribute: str, collector: Collector) -> None:
    if not graph.is_directed():
        raise InputError(f"{collector.label}: it is undirected; use a DiGraph or a MultiDiGraph")
    if len(set(map(str, graph))) < len(graph):
        raise InputError(f"{collector.label}: two nodes are written alike, as 1 and '1' are")

    def rows() -> Iterator[Row]:
        for number, (tail, head, attributes) in enumerate(graph.edges(data=True), 1):
            if flow_attribute in attributes:
                yield Row(number, str(tail), str(head), _flow(attributes[flow_attribute]))
            else:
                known = ", ".join(map(repr, attributes)) or "none"
                fault = (
                    f"{tail} -> {head} has no attribute {flow_attribute!r} (it has {known});"
                    " choose one with flow_attribute"
                )
                yield Row(number, "", "", "", fault)

    collect_graph(str(graph.name or "") or None, rows(), collector, "edge")


def read_frame(frame: Any, wanted: list[str] | None, collector: Collector) -> Iterator[None]:
    header = list(map(str, frame.columns))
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
    for name in list(graphs):
        collect_graph(name, graphs.pop(name), collector, "row")
        yield


def _row(number: int, edge: Any) -> tuple[str | None, Row]:
    if not isinstance(edge, Sequence) or isinstance(edge, str) or len(edge) not in (3, 4):
        fault = f"expected (tail, head, flow) or (tail, head, flow, graph), not {edge!r:.80}"
        return None, Row(number, "", "", "", fault)
    graph = _text(edge[3]) if len(edge) == 4 else None
    return graph, Row(number, _text(edge[0]), _text(edge[1]), _flow(edge[2]))


def _text(value: object) -> str:
    return "" if value is None else str(value)


def _flow(value: object) -> str:
    is_fraction = isinstance(value, Rational) and not isinstance(value, Integral)
    return repr(float(value)) if is_fraction else _text(value)  # type: ignore[arg-type]
