"""The least and the most of what leaves some origins that meets a target before an origin again.

Every decomposition gives one figure, and two maximum flows give the extremes, with each edge's flow
as its capacity. The *most* is the maximum flow from the origins to the targets. The *least* is what
cannot avoid them: all that the origins pay out, less the maximum flow to elsewhere in the graph
without the targets. Some decomposition reaches each bound, with or without cycles.

To ask about many targets, all is first routed to elsewhere. Then each target is taken out in turn,
and only the flow that went through it has to find another way.
"""

from functools import cached_property

from ..graphs.max_flow import MaxFlow
from .downstream import Downstream


class Bounds:
    """The bounds from the origins of `downstream` to some targets, which are given as vertices.

    It answers one `least` and one `most`, or any number of them after `route_everything`.
    """

    def __init__(self, downstream: Downstream) -> None:
        self._part = downstream
        self._elsewhere = downstream.to_elsewhere()
        self._is_reused = False

    def route_everything(self) -> list[int]:
        """Prepare for many targets. Return the only vertices whose least can be above zero."""
        self._is_reused = True
        self._elsewhere.solve()
        self._elsewhere.measure_heights()
        return self._part.vertices_used(self._kept(self._elsewhere))

    def least(self, targets: list[int]) -> int:
        nodes = self._part.nodes(targets)
        for node in nodes:
            self._elsewhere.remove_node(node)
        return self._part.paid_to(nodes) + self._left_over(self._elsewhere)

    def most(self, targets: list[int]) -> int:
        """Push from the side that has less to give, since the minimum cut is seldom far from it."""
        nodes = self._part.nodes(targets)
        inflows = self._part.inflows(nodes)
        is_reversed = sum(inflows) < self._part.total_paid
        network = self._backwards if is_reversed else self._forwards
        for node, inflow in zip(nodes, inflows, strict=True):
            network.add_supply(node, inflow if is_reversed else -inflow)
        return min(sum(inflows), self._part.total_paid) - self._left_over(network)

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
