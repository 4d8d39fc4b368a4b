"""Work out which stored properties of an edited graph must be updated to match its new flows."""

from collections.abc import Iterator
from operator import ge
from typing import Any, NamedTuple

from ...engine.network import Network
from ...engine.search import Search
from ...graphs.arrays import NONE
from ...graphs.digests import graph_digests
from ..graphs.pull_graphs import PulledSpan
from ..graphs.stored_facts import (
    exact_units,
    graph_of_each_vertex,
    properties_of,
    unique_maximum_flags,
)
from .edited_graphs import Part

EDGE_PROPERTIES = ("index", "flow", "uniqueMaxIn", "uniqueMaxOut", "units")

Row = dict[str, Any]
"""The keys that identify a node or an edge, and under `set` the properties to give it."""


class EditUpdates(NamedTuple):
    """Rows for the statements `update_graphs`, `update_vertices` and `update_edges`."""

    graphs: list[Row]
    vertices: list[Row]
    edges: list[Row]
    added_edges: int
    has_back_edge: bool
    """Whether some edge goes against the order of the vertices' ids, which needs format 2."""


def edit_updates(pulled: PulledSpan, rebuilt: Part, edited: set[int]) -> EditUpdates:
    batch, graphs = rebuilt.batch, rebuilt.graphs
    network = Search().network(batch)
    return EditUpdates(
        graphs=list(_graph_rows(pulled, rebuilt, edited)),
        vertices=list(_vertex_rows(pulled, rebuilt, network)),
        edges=list(_edge_rows(pulled, rebuilt, network)),
        added_edges=len(batch.tails) - sum(pulled.graphs["edgeCounts"][graph] for graph in graphs),
        has_back_edge=any(map(ge, pulled.batch.tails, pulled.batch.heads)),
    )


def _graph_rows(pulled: PulledSpan, rebuilt: Part, edited: set[int]) -> Iterator[Row]:
    batch, graphs = rebuilt.batch, rebuilt.graphs
    for at, (graph, digest) in enumerate(zip(graphs, graph_digests(batch), strict=True)):
        if graph in edited:
            properties = properties_of(batch.facts[at]) | {
                "digest": digest,
                "edgeCount": len(batch.out_edges(*batch.vertex_starts[at : at + 2])),
            }
            yield {"id": pulled.dataset.id + pulled.span[graph], "set": properties}


def _vertex_rows(pulled: PulledSpan, rebuilt: Part, network: Network) -> Iterator[Row]:
    batch, graphs, vertices = rebuilt.batch, rebuilt.graphs, rebuilt.vertices
    throughputs = memoryview(network.throughput)
    for vertex, at in enumerate(graph_of_each_vertex(batch.vertex_starts)):
        old_vertex, rank = vertices[vertex], vertex - batch.vertex_starts[at]
        properties: Row = {"rank": rank, "throughputUnits": throughputs[vertex]}
        if batch.depths and (depth := batch.depths[vertex]) != NONE:
            properties["depth"] = batch.facts[at].units.number(depth)
            properties["depthUnits"] = None if depth == throughputs[vertex] else depth
        before = pulled.stored["ranks"][old_vertex], pulled.stored["throughputs"][old_vertex]
        is_rescaled = batch.facts[at].units.scale != pulled.facts[graphs[at]].units.scale
        if is_rescaled or before != (rank, throughputs[vertex]):
            yield {"id": pulled.first_id + old_vertex, "set": properties}


def _edge_rows(pulled: PulledSpan, rebuilt: Part, network: Network) -> Iterator[Row]:
    batch, old, stored = rebuilt.batch, pulled.batch, pulled.stored
    graph_of = graph_of_each_vertex(batch.vertex_starts)
    unique_in, unique_out = unique_maximum_flags(network)
    for edge, old_edge in enumerate(rebuilt.edges):
        units = batch.flows[edge]
        flow = batch.facts[graph_of[batch.tails[edge]]].units.number(units)
        now = batch.edge_indexes[edge], flow, unique_in[edge], unique_out[edge]
        old_index, old_flow = old.edge_indexes[old_edge], pulled.amount(old_edge)
        before = old_index, old_flow, stored["uniqueIn"][old_edge], stored["uniqueOut"][old_edge]
        if now != before or exact_units(max(units, old.flows[old_edge])):
            new = dict(zip(EDGE_PROPERTIES, (*now, exact_units(units)), strict=True))
            tail, head = (pulled.first_id + ends[old_edge] for ends in (old.tails, old.heads))
            yield {"tail": tail, "head": head, "index": old_index, "flow": old_flow, "set": new}
