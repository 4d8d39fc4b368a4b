"""The excess flow along a given path."""

from collections.abc import Sequence
from itertools import accumulate
from operator import sub
from typing import Any, NamedTuple

from ..graphs.units import Units


class GraphInfo(NamedTuple):
    """What a verdict needs to know of a graph. `threshold` is the least safe excess, in units."""

    position: int
    name: str
    units: Units
    threshold: int


class PathFlows(NamedTuple):
    """A path's vertices, their throughputs, and its edges' flows. A path may be one vertex."""

    vertices: Sequence[str]
    throughputs: Sequence[int]
    flows: Sequence[int]

    def excess(self) -> int:
        return self.throughputs[0] - sum(map(sub, self.throughputs, self.flows))

    def runs_out_at(self, threshold: int) -> str | None:
        """Return the vertex whose out-edge first takes the excess below `threshold`, or None."""
        changes = map(sub, self.flows, self.throughputs)
        excesses = list(accumulate(changes, initial=self.throughputs[0]))
        left = zip(self.vertices, excesses[1:] or excesses, strict=False)
        return next((vertex for vertex, excess in left if excess < threshold), None)

    def safe_parts(self, threshold: int) -> list[slice]:
        """For each edge that ends a safe subpath, return the longest as a slice of `vertices`."""
        parts, first, lost = [], 0, 0
        for last, flow in enumerate(self.flows):
            lost += self.throughputs[last] - flow
            while first <= last and self.throughputs[first] - lost < threshold:
                lost -= self.throughputs[first] - self.flows[first]
                first += 1
            if first <= last:
                parts.append(slice(first, last + 2))
        return parts

    def verdict_fields(self, graph: GraphInfo) -> dict[str, Any]:
        """Return the fields that every verdict has."""
        return {
            "graph_index": graph.position,
            "graph": graph.name,
            "vertices": tuple(self.vertices),
            "excess": graph.units.decimal(self.excess()),
            "runs_out_at": self.runs_out_at(graph.threshold),
        }
