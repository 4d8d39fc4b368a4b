"""The least and the most of what leaves some origins that meets a target before an origin again.

Every decomposition gives one figure, and two maximum flows give the extremes, with each edge's flow
as its capacity. The *most* is the maximum flow from the origins to the targets. The *least* is what
cannot avoid them: all that the origins pay out, less the maximum flow to elsewhere in the graph
without the targets. Some decomposition reaches each bound, with or without cycles.

To ask about many targets, all is first routed to elsewhere. Then each target is taken out in turn,
and only the flow that went through it has to find another way.
"""

from functools import cached_property
from itertools import compress

from ..graphs.arrays import NONE, Ints
from ..graphs.max_flow import MaxFlow
from .downstream import Downstream


class Bounds:
    """The bounds from the origins of `downstream` to some targets, which are given as vertices.

    It answers one `least` and one `most`, or any number of them after `route_everything`.
    """

    def __init__(self, downstream: Downstream) -> None:
        self._part = downstream
        self._elsewhere = downstream.to_elsewhere()
        self._is_reused = self._is_reversed = False

    def route_everything(self, owners: list[str]) -> dict[str, int]:
        """Prepare for many targets. Return each owner of a vertex, with a limit to its least."""
        self._is_reused = True
        left = self._elsewhere.solve()  # only rounding leaves any
        self._elsewhere.measure_heights()
        routed = self._part.routed(self._kept(self._elsewhere), owners)
        return {owner: amount + left for owner, amount in routed.items()} if left else routed

    def least(self, targets: list[int]) -> int:
        if known := self._on_single_route(targets):
            return known[0]
        nodes = self._part.nodes(targets)
        for node in nodes:
            self._elsewhere.remove_node(node)
        return self._part.paid_to(nodes) + self._left_over(self._elsewhere)

    def most(self, targets: list[int], least: int = -1) -> int:
        """Push from the side that has less to give, since the minimum cut is seldom far from it."""
        if known := self._on_single_route(targets):
            return known[1]
        nodes = self._part.nodes(targets)
        inflows = self._part.inflows(nodes)
        limit = min(sum(inflows), self._part.total_paid)
        if self._is_reused and least == limit:
            return limit
        self._is_reversed = limit < self._part.total_paid
        network = self._backwards if self._is_reversed else self._forwards
        for node, inflow in zip(nodes, inflows, strict=True):
            network.add_supply(node, inflow if self._is_reversed else -inflow)
        return limit - self._left_over(network)

    def near_sides(self) -> tuple[bytearray, bytearray]:
        """Mark the vertices that lie before the cuts of the one `most` and the one `least`."""
        through = self._backwards if self._is_reversed else self._forwards
        side = self._part.side
        return side(through, not self._is_reversed), side(self._elsewhere, True)

    def _on_single_route(self, targets: list[int]) -> tuple[int, int] | None:
        """Spare a listing the maximum flows, where the money has one way into the targets."""
        nodes = self._part.nodes(targets) if self._is_reused else []
        if len(nodes) > 1:
            nodes = list(compress(nodes, self._part.inflows(nodes)))
        if len(nodes) != 1 or self._single_routes[0][nodes[0]] == NONE:
            return None
        return self._single_routes[0][nodes[0]], self._single_routes[1][nodes[0]]

    @cached_property
    def _single_routes(self) -> tuple[Ints, Ints]:
        return self._part.single_routes()

    @cached_property
    def _forwards(self) -> MaxFlow:
        return self._kept(self._part.from_origins())

    @cached_property
    def _backwards(self) -> MaxFlow:
        return self._kept(self._part.back_to_origins())

    def _kept(self, network: MaxFlow) -> MaxFlow:
        if self._is_reused:
            network.checkpoint()
        return network

    def _left_over(self, network: MaxFlow) -> int:
        """Return the supply that a maximum flow leaves."""
        left = network.solve()
        if self._is_reused:
            network.roll_back()
        return left
