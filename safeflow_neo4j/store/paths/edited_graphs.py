"""Rebuild the graphs that a user has edited in Neo4j, with the same checks as a load."""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence, Set
from fractions import Fraction
from typing import NamedTuple

from ...base.errors import InputError
from ...graphs.amounts import MAX_TOTAL_UNITS, parse_decimal
from ...graphs.arrays import NONE
from ...graphs.assembly import other_strand
from ...graphs.batch import GraphBatch
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ...graphs.units import MARGIN_PER_EDGE, Counted, counted_depths
from ..graphs.edits import edited
from ..graphs.pull_graphs import PulledSpan


class Part(NamedTuple):
    """Some graphs of a pulled span, in the order that the engine needs."""

    batch: GraphBatch
    graphs: Sequence[int]
    """Each graph's position in its pulled span."""
    vertices: Sequence[int]
    """Each vertex's number in the pulled span."""
    edges: Sequence[int]
    """Each edge's number in the pulled span."""
    left_out: Set[int] = frozenset()
    """The positions in the batch of graphs that another part has."""

    def only(self, wanted: Set[int]) -> "Part":
        unwanted = {at for at, graph in enumerate(self.graphs) if graph not in wanted}
        return self._replace(left_out=self.left_out | unwanted)

    def is_empty(self) -> bool:
        return len(self.left_out) == len(self.graphs)


def rebuild(pulled: PulledSpan, graphs: list[int]) -> Iterator[Part]:
    collector = Collector(repair=None, skip_invalid=False, cycles=False)
    indexed = {graph: _indexed_edges(pulled, graph) for graph in graphs}
    for graph in graphs:
        edge_list = _edge_list(pulled, graph, [edge for _, edge in indexed[graph]])
        try:
            collector.add(edge_list)
            if collector.first_imbalance:
                raise InputError(collector.first_imbalance)
        except InputError as error:
            raise edited(pulled.dataset.name, f"in {str(error).lstrip(', ')}") from None
    for batch in collector.remaining_batches():
        yield _with_stored_numbers(pulled, batch, indexed)


def _indexed_edges(pulled: PulledSpan, graph: int) -> list[tuple[int, int]]:
    """Sort the edges by index. One that was added or copied gets an index that none has had."""
    batch = pulled.batch
    edges = batch.out_edges(*batch.vertex_starts[graph : graph + 2])
    uses = Counter(batch.edge_indexes[edge] for edge in edges)
    kept = [(i, e) for e in edges if (i := batch.edge_indexes[e]) >= 0 and uses[i] == 1]
    new = set(edges).difference(edge for _, edge in kept)
    first = max(pulled.graphs["edgeCounts"][graph], max(uses, default=0) + 1)
    # By content, since a task that is run again may be handed them in another order.
    ordered = sorted(new, key=lambda e: (batch.tails[e], batch.heads[e], pulled.amount(e)))
    return [*sorted(kept), *enumerate(ordered, first)]


def _edge_list(pulled: PulledSpan, graph: int, edges: list[int]) -> EdgeList:
    batch = pulled.batch
    edge_list = EdgeList(batch.graph_names[graph])
    edge_list.index = batch.graph_indexes[graph]
    vertices = range(*batch.vertex_starts[graph : graph + 2])
    names = [name.encode() for name in batch.vertex_names(vertices.start, vertices.stop)]
    for number, name in enumerate(names):
        if not name or edge_list.add_vertex(name) != number:
            raise pulled.refusal(vertices[number], "has no name of its own")
    depths = [d for d in (batch.depths or ())[vertices.start : vertices.stop] if d != NONE]
    counts, units = _counted(pulled, graph, edges, depths)
    edge_list.declare(**pulled.facts[graph]._replace(units=units, is_cyclic=False)._asdict())
    for edge, flow in zip(edges, counts, strict=False):
        tail, head = batch.tails[edge] - vertices.start, batch.heads[edge] - vertices.start
        edge_list.add_edge(names[tail], names[head], flow, 0)
    if depths:
        edge_list.set_depths(array("q", counts[len(edges) :]))
    if batch.assembly:
        _require_mirrors(pulled, dict(zip(edges, counts, strict=False)))
        overlaps = array("i", [batch.assembly.overlaps[edge] for edge in edges])
        edge_list.assembly = batch.assembly._replace(overlaps=overlaps)
    return edge_list


def _counted(pulled: PulledSpan, graph: int, edges: list[int], depths: Sequence[int]) -> Counted:
    """Return the flows and then the depths. An edited flow may need finer units, or rounding."""
    batch, odd, units = pulled.batch, pulled.odd_flows, pulled.facts[graph].units
    changed, where = sum(edge in odd for edge in edges), f"in {pulled.describe(graph)}"
    if changed and units.scale >= 1 and units.rounded_for != "size":
        amounts = [*map(pulled.amount, edges), *map(units.number, depths)]
        try:
            return counted_depths([parse_decimal(repr(amount), "flow") for amount in amounts])
        except InputError as error:
            raise edited(pulled.dataset.name, f"{where}, {error}") from None
    flows = [round(Fraction(odd[e]) * units.scale) if e in odd else batch.flows[e] for e in edges]
    if sum(flows) > MAX_TOTAL_UNITS:
        raise edited(pulled.dataset.name, f"{where}, the flows grew too large")
    if changed:
        units = units._replace(margin=units.margin + MARGIN_PER_EDGE * changed, rounded_for="size")
    return [*flows, *depths], units


def _require_mirrors(pulled: PulledSpan, flows: dict[int, int]) -> None:
    """Refuse an edit to one strand alone, since each walk also stands for its mirror image."""
    batch, numbers = pulled.batch, {name: vertex for vertex, name in enumerate(pulled.names)}
    edges = Counter((batch.tails[e], batch.heads[e], flow) for e, flow in flows.items() if flow)
    for (tail, head, flow), count in edges.items():
        names = other_strand(pulled.names[head]), other_strand(pulled.names[tail])
        start, end = (numbers.get(name, -1) for name in names)
        if max(start, end) >= 0 and edges[start, end, flow] != count:
            fault = f"has an edge to {pulled.names[head]} that differs from its mirror image"
            raise pulled.refusal(tail, f"{fault} {' -> '.join(names)}; edit both strands alike")


def _with_stored_numbers(
    pulled: PulledSpan, batch: GraphBatch, indexed: dict[int, list[tuple[int, int]]]
) -> Part:
    graphs = [bisect_left(pulled.batch.graph_indexes, index) for index in batch.graph_indexes]
    vertices: list[int] = []
    indexes, edges = array("i"), []
    for at, graph in enumerate(graphs):
        start, stop = pulled.vertex_starts[graph : graph + 2]
        numbers = {name: v for v, name in enumerate(pulled.batch.vertex_names(start, stop), start)}
        vertices += map(numbers.__getitem__, batch.vertex_names(*batch.vertex_starts[at : at + 2]))
        for edge in batch.out_edges(*batch.vertex_starts[at : at + 2]):
            index, pulled_edge = indexed[graph][batch.edge_indexes[edge]]
            indexes.append(index)
            edges.append(pulled_edge)
    return Part(batch._replace(edge_indexes=indexes), graphs, vertices, edges)
