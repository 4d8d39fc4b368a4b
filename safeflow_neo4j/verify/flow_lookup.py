"""Look up the flows along a given path in the graphs of a batch."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from ..engine.search import Search
from ..graphs.batch import GraphBatch
from .excess import GraphInfo, PathFlows


class FlowLookup:
    """`edge_flows` maps a tail and a head to the flow between them, even if that is zero.

    Where there are parallel edges, it holds the largest of their flows.
    """

    def __init__(self, batch: GraphBatch, min_excess: Decimal) -> None:
        self.batch, self._min_excess = batch, min_excess
        self.names = batch.vertex_names(0, batch.vertex_count)
        self.throughputs = memoryview(Search().network(batch).throughput).tolist()
        edges = list(zip(batch.tails, batch.heads, strict=True))
        self.edge_flows = dict(zip(edges, batch.flows, strict=True))
        self._parallel: set[tuple[int, int]] = set()
        if len(self.edge_flows) < len(edges):
            self._parallel = {edge for edge, count in Counter(edges).items() if count > 1}
            self.edge_flows = dict(sorted(zip(edges, batch.flows, strict=True)))

    def info(self, graph: int) -> GraphInfo:
        batch, units = self.batch, self.batch.facts[graph].units
        threshold = units.least_safe(self._min_excess)
        return GraphInfo(batch.graph_indexes[graph], batch.graph_names[graph], units, threshold)

    def vertices(self, graph: int) -> range:
        return range(*self.batch.vertex_starts[graph : graph + 2])

    def path_flows(self, vertices: Sequence[int]) -> PathFlows:
        return PathFlows(
            [self.names[vertex] for vertex in vertices],
            [self.throughputs[vertex] for vertex in vertices],
            [self.edge_flows[edge] for edge in pairwise(vertices)],
        )

    def excess(self, vertices: Sequence[int]) -> int:
        """Return a path's excess in units. Raise `KeyError` if one of its edges is missing."""
        gained = sum(map(self.edge_flows.__getitem__, pairwise(vertices)))
        return gained - sum(map(self.throughputs.__getitem__, vertices[1:-1]))

    def parallel_edges(self, vertices: Sequence[int]) -> tuple[tuple[str, str], ...]:
        edges = filter(self._parallel.__contains__, pairwise(vertices))
        return tuple((self.names[tail], self.names[head]) for tail, head in edges)
