"""Graphs whose weights are depths on their vertices."""

from collections.abc import Mapping

from ...base.errors import InputError
from ...graphs.collector import Collector
from ...graphs.depths.forks import weigh_by_depths
from ...graphs.units import counted_depths
from ..text.number_notation import UNKNOWN
from .rows import Row, graph_of_rows, vertex_name


def collect_with_depths(
    name: str | None, depths: Mapping[str, str], rows: list[Row], collector: Collector, unit: str
) -> None:
    """Add one graph to the collector. The flows in its rows are ignored."""
    graph = graph_of_rows(name, (_without_flow(row, depths) for row in rows), collector, unit)
    try:
        vertices = {graph.add_vertex(vertex_name(vertex, "name")): vertex for vertex in depths}
        if vertices and graph.fault is None:
            decimals = [_decimal(vertices[number], depths) for number in sorted(vertices)]
            weigh_by_depths(graph, *counted_depths(decimals))
    except InputError as error:
        collector.reject(graph, error)
    collector.add(graph)


def _without_flow(row: Row, depths: Mapping[str, str]) -> Row:
    lacking = (f"the vertex {v} has no weight" for v in (row.tail, row.head) if v not in depths)
    return row._replace(flow="0", fault=row.fault or next(lacking, None))


def _decimal(vertex: str, depths: Mapping[str, str]) -> tuple[int, int]:
    try:
        return UNKNOWN.parse(depths[vertex])
    except InputError as error:
        raise InputError(f"at vertex {vertex}, {error}") from None
