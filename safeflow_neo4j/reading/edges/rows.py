"""Edges that come as rows, in any order of graphs: from a table, a frame, tuples or a query."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import MAX_PREC, Context, Decimal
from numbers import Integral, Rational
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...graphs.amounts import MAX_TOTAL_UNITS, TooManyDigitsError
from ...graphs.collector import Collector
from ...graphs.depths.forks import weigh_by_depths
from ...graphs.edge_list import EdgeList
from ...graphs.units import ExactFlows, counted_depths
from ..text.number_notation import PLAIN, UNKNOWN, Notation, other_currencies

EXACT = Context(prec=MAX_PREC)


class Row(NamedTuple):
    number: int
    tail: str
    head: str
    flow: str
    fault: str | None = None


Graphs = dict[str | None, list[Row]]


def row_of(number: int, tail: object, head: object, flow: Any) -> Row:
    """Make a row of Python values, by writing them as a file would."""
    tail, head = ("" if value is None else str(value) for value in (tail, head))
    return Row(number, tail, head, text_of(flow))


def text_of(value: Any) -> str:
    if isinstance(value, Rational) and not isinstance(value, Integral):
        value = float(value)
    return "" if value is None else str(value)


def group_rows(rows: Iterable[tuple[str | None, Row]]) -> Graphs:
    """Gather each graph's rows. Graphs keep the order in which they first appear."""
    graphs: Graphs = {}
    for graph, row in rows:
        graphs.setdefault(graph, []).append(row)
    return graphs


def collect_graphs(
    graphs: Graphs, collector: Collector, unit: str, notation: Notation, adds_up: bool
) -> Iterator[None]:
    """Move the graphs to the collector, and yield after each."""
    for name in list(graphs):
        rows = graphs.pop(name)
        for at, why in other_currencies([row.flow for row in rows], range(len(rows))):
            rows[at] = rows[at]._replace(fault=why)
        edges = _summed(rows, notation) if adds_up else rows
        collector.add(graph_of_rows(name, edges, collector, unit, notation))
        yield


def _summed(rows: Iterable[Row], notation: Notation) -> list[Row]:
    """Add up the rows that have the same tail and head. A row with a fault stays as it is."""
    faulty = []
    firsts: dict[tuple[str, str], Row] = {}
    totals: dict[tuple[str, str], Decimal] = {}
    for row in rows:
        try:
            if row.fault:
                raise InputError(row.fault)
            flow = Decimal("{}e-{}".format(*notation.parse_exactly(row.flow)))
        except InputError:
            faulty.append(row)
            continue
        firsts.setdefault(pair := (row.tail, row.head), row)
        totals[pair] = EXACT.add(totals.get(pair, 0), flow)
    mark = notation.mark or "."
    texts = (f"{total:e}".replace(".", mark) for total in totals.values())
    return faulty + [row._replace(flow=t) for row, t in zip(firsts.values(), texts, strict=True)]


def graph_of_rows(
    name: str | None,
    rows: Iterable[Row],
    collector: Collector,
    unit: str,
    notation: Notation = PLAIN,
) -> EdgeList:
    """Make the graph of these rows. Messages call a row a `unit`, like "line"."""
    graph, flows = EdgeList(graph_name(name)), []
    has_large_flow = False
    for number, tail, head, flow, fault in rows:
        try:
            if fault:
                raise InputError(fault)
            if name == "":
                raise InputError("the name of its graph is missing")
            ends = vertex_name(tail, "tail"), vertex_name(head, "head")
            try:
                graph.add_edge(*ends, *notation.parse(flow))
            except TooManyDigitsError:
                graph.add_edge(*ends, 0, 0)
                has_large_flow = True
            flows.append(flow)
        except InputError as error:
            collector.reject(graph, error, f"{unit} {number}")
    if has_large_flow or _has_too_much_flow(graph):
        digits, places = zip(*map(notation.parse_exactly, flows), strict=True)
        graph.exact_flows = ExactFlows.of(list(digits), places)
    return graph


def collect_with_depths(
    name: str | None, depths: Mapping[str, str], rows: list[Row], collector: Collector, unit: str
) -> None:
    """Add a graph whose weights are depths on its vertices. The flows in its rows are ignored."""
    graph = graph_of_rows(name, (_without_flow(row, depths) for row in rows), collector, unit)
    try:
        vertices = {graph.add_vertex(vertex_name(vertex, "name")): vertex for vertex in depths}
        if vertices and graph.fault is None:
            decimals = [_decimal(vertices[number], depths) for number in sorted(vertices)]
            weigh_by_depths(graph, *counted_depths(decimals))
    except InputError as error:
        collector.reject(graph, error)
    collector.add(graph)


def graph_name(text: str | None) -> str | None:
    return text if text is None or _is_one_line(text) else repr(text)


def vertex_name(text: str, role: str) -> bytes:
    if not text:
        raise InputError(f"the {role} is missing")
    if not _is_one_line(text):
        raise InputError(f"the name {text[:80]!r} holds a line break or a control character")
    return text.encode()


def _without_flow(row: Row, depths: Mapping[str, str]) -> Row:
    lacking = (f"the vertex {v} has no weight" for v in (row.tail, row.head) if v not in depths)
    return row._replace(flow="0", fault=row.fault or next(lacking, None))


def _decimal(vertex: str, depths: Mapping[str, str]) -> tuple[int, int]:
    try:
        return UNKNOWN.parse(depths[vertex])
    except InputError as error:
        raise InputError(f"at vertex {vertex}, {error}") from None


def _has_too_much_flow(graph: EdgeList) -> bool:
    """Tell whether short decimals add up to more units than fit. Floats are rounded in any case."""
    digits, places = graph.column(graph.flows), graph.column(graph.places)
    finest = max(places, default=0)
    if graph.has_long_decimals or sum(digits) * 10**finest <= MAX_TOTAL_UNITS:
        return False
    units = (number * 10 ** (finest - own) for number, own in zip(digits, places, strict=True))
    return bool(sum(units) > MAX_TOTAL_UNITS)


def _is_one_line(text: str) -> bool:
    return text.isprintable() or not re.search("[\0-\x08\n-\x1f\x7f\ud800-\udfff]", text)
