"""Graphs whose weights are on their vertices."""

from array import array
from collections.abc import Iterable, Mapping

from ...base.errors import InputError
from ...graphs.collector import Collector
from ...graphs.depths.depth_units import Depths
from ..text.number_notation import parse_flow
from .rows import Row, add_rows, vertex_name


def collect_weighed(
    name: str | None, depths: Mapping[str, str], rows: list[Row], collector: Collector, unit: str
) -> None:
    """Hand one graph to the collector. The flows of its rows play no part."""
    add_rows(name, (_emptied(row, depths) for row in rows), collector, unit)
    try:
        vertices = {collector.add_vertex(vertex_name(v, "name")): v for v in depths}
        if vertices and collector.fault is None:
            units = Depths(
                list(_decimals((vertices[v] for v in sorted(vertices)), depths))
            ).in_units()
            collector.weigh_vertices(array("q", units.flows), units.scale, units.tolerance)
    except InputError as error:
        collector.reject(error)
    collector.close_graph()


def _emptied(row: Row, depths: Mapping[str, str]) -> Row:
    lacking = (
        f"the vertex {end} has no weight" for end in (row.tail, row.head) if end not in depths
    )
    return row._replace(flow="0", fault=row.fault or next(lacking, None))


def _decimals(vertices: Iterable[str], depths: Mapping[str, str]) -> Iterable[tuple[int, int]]:
    for vertex in vertices:
        try:
            yield parse_flow(depths[vertex])
        except InputError as error:
            raise InputError(f"at vertex {vertex}, {error}") from None
