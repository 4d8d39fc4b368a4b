"""What has to be set on the nodes and edges of rebuilt graphs, for queries to be right again."""

from collections.abc import Iterator
from operator import ge
from typing import Any, NamedTuple

from ...engine.network import Network
from ...engine.search import Search
from ...graphs.arrays import NONE
from ...graphs.digests import graph_digests
from ..graphs.derived_properties import graph_of_each_vertex, unique_maximum_flags
from ..graphs.pull_graphs import PulledSpan
from ..graphs.stored_amounts import FLOAT_UNITS, stored_amount
from .edited_graphs import Rebuilt

Row = dict[str, Any]


class Revisions(NamedTuple):
    """Each row finds its node or edge, and has what to `set`."""

    graphs: list[Row]
    vertices: list[Row]
    edges: list[Row]
    added_edges: int
    leads_back: bool
    """Whether an edge does, in the order of the ids."""


def revisions_for(pulled: PulledSpan, rebuilt: Rebuilt, edited: set[int]) -> Revisions:
    batch, graphs, _, _ = rebuilt.part
    rows, added = [], 0
    for at, (graph, digest) in enumerate(zip(graphs, graph_digests(batch), strict=True)):
        edge_count = len(batch.out_edges(*batch.vertex_starts[at : at + 2]))
        added += edge_count - pulled.graphs["edgeCounts"][graph]
        if graph in edited:
            facts: Row = {"digest": digest, "edgeCount": edge_count, "scale": batch.scales[at]}
            facts |= {
                "tolerance": batch.tolerances[at] or None,
                "cyclic": at in batch.cyclic or None,
            }
            rows.append({"id": pulled.dataset.id + pulled.span[graph], "set": facts})
    leads_back = any(map(ge, pulled.batch.tails, pulled.batch.heads))
    network = Search().network(batch)
    vertices, edges = _vertices(pulled, rebuilt, network), _edges(pulled, rebuilt, network)
    return Revisions(rows, list(vertices), list(edges), added, leads_back)


def _vertices(pulled: PulledSpan, rebuilt: Rebuilt, network: Network) -> Iterator[Row]:
    batch, graphs, vertices, _ = rebuilt.part
    throughputs = memoryview(network.throughput)
    for vertex, at in enumerate(graph_of_each_vertex(batch.vertex_starts)):
        stored, rank = vertices[vertex], vertex - batch.vertex_starts[at]
        facts: Row = {"rank": rank, "throughputUnits": throughputs[vertex]}
        if batch.depths and (depth := batch.depths[vertex]) != NONE:
            facts["depth"] = stored_amount(depth, batch.scales[at])
            facts["depthUnits"] = None if depth == throughputs[vertex] else depth
        before = pulled.facts.ranks[stored], pulled.facts.throughputs[stored]
        is_rescaled = batch.scales[at] != pulled.batch.scales[graphs[at]]
        if is_rescaled or before != (rank, throughputs[vertex]):
            yield {"id": pulled.first_id + stored, "set": facts}


def _edges(pulled: PulledSpan, rebuilt: Rebuilt, network: Network) -> Iterator[Row]:
    batch, old, facts = rebuilt.part.batch, pulled.batch, pulled.facts
    graph_of = graph_of_each_vertex(batch.vertex_starts)
    flags = zip(*unique_maximum_flags(network), strict=True)
    for edge, (stored, (unique_in, unique_out)) in enumerate(
        zip(rebuilt.edges, flags, strict=True)
    ):
        units, index = batch.flows[edge], batch.edge_indexes[edge]
        flow = stored_amount(units, batch.scales[graph_of[batch.tails[edge]]])
        found_by = {"index": old.edge_indexes[stored], "flow": pulled.amount(stored)}
        before = *found_by.values(), facts.unique_in[stored], facts.unique_out[stored]
        if (
            before != (index, flow, unique_in, unique_out)
            or max(units, old.flows[stored]) >= FLOAT_UNITS
        ):
            changes: Row = {
                "index": index,
                "flow": flow,
                "uniqueMaxIn": unique_in,
                "uniqueMaxOut": unique_out,
            }
            changes["units"] = units if units >= FLOAT_UNITS else None
            ends = {
                "tail": pulled.first_id + old.tails[stored],
                "head": pulled.first_id + old.heads[stored],
            }
            yield ends | found_by | {"set": changes}
