"""The least and the most of what leaves some origins that meets a target before an origin again.

Every decomposition gives one figure, and two maximum flows give the extremes, with each edge's flow
as its capacity. The *most* is the maximum flow from the origins to the targets. The *least* is what
cannot avoid them: all that the origins pay out, less the maximum flow to elsewhere in the graph
without the targets. Some decomposition reaches each bound, with or without cycles.

To ask about many targets, all is first routed to elsewhere. Then each target is taken out in turn,
and only the flow that went through it has to find another way.
"""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from itertools import compress, islice
from threading import local
from typing import NamedTuple

from ..base.tasks import Workers
from ..graphs.arrays import NONE, Ints
from ..graphs.max_flow import MaxFlow
from .downstream import Downstream

THREADS = 2
"""Each thread of a listing needs networks of its own, so more would cost too much memory."""
TASK_NODES, TASK_ROWS = 32, 256
LOPSIDED = 10
"""In a listing, pushing from the targets pays only if the origins have this many times as much."""


class _Push(NamedTuple):
    """A most, as its `limit` less what a maximum flow leaves of the `supplies`, if it has any."""

    limit: int
    supplies: dict[int, int] | None = None
    is_reversed: bool = False


class Bounds:
    """The bounds from the origins of `downstream` to some targets, which are given as vertices.

    It answers one `least` and one `most`. After `route_everything`, it answers any number of
    `least`, and `mosts`.
    """

    def __init__(self, downstream: Downstream) -> None:
        self._part = downstream
        self._elsewhere = downstream.to_elsewhere()
        self._is_reused = self._is_reversed = False
        self._of_thread = local()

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

    def most(self, targets: list[int]) -> int:
        push = self._push(targets, NONE, 1)
        self._is_reversed = push.is_reversed
        return self._solved(push)

    def mosts(self, rows: Iterable[tuple[list[int], int]]) -> Iterator[int]:
        """Yield the most of each row, which has some targets and their least."""
        pushes = (self._push(targets, least, LOPSIDED) for targets, least in rows)
        with ThreadPoolExecutor(THREADS) as threads:
            yield from threads.map(self._solved, islice(pushes, 1))  # it waits for no look-ahead
            for mosts in Workers(threads, 4 * THREADS).map(self._all_solved, _tasks(pushes)):
                yield from mosts

    def near_sides(self) -> tuple[bytearray, bytearray]:
        """Mark the vertices that lie before the cuts of the one `most` and the one `least`."""
        side = self._part.side
        through = side(self._network(self._is_reversed), not self._is_reversed)
        return through, side(self._elsewhere, True)

    def _push(self, targets: list[int], least: int, lopsided: int) -> _Push:
        """Push from the side that has less to give, since the minimum cut is seldom far from it."""
        if known := self._on_single_route(targets):
            return _Push(known[1])
        nodes, paid = self._part.nodes(targets), self._part.total_paid
        inflows = dict(zip(nodes, self._part.inflows(nodes), strict=True))
        received = sum(inflows.values())
        if least == min(received, paid):
            return _Push(least)
        if received * lopsided < paid:
            return _Push(received, inflows, is_reversed=True)
        return _Push(paid, {node: -inflow for node, inflow in inflows.items()})

    def _all_solved(self, pushes: list[_Push]) -> list[int]:
        return list(map(self._solved, pushes))

    def _solved(self, push: _Push) -> int:
        if push.supplies is None:
            return push.limit
        network = self._network(push.is_reversed)
        for node, supply in push.supplies.items():
            network.add_supply(node, supply)
        return push.limit - self._left_over(network)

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

    def _network(self, is_reversed: bool) -> MaxFlow:
        networks: dict[bool, MaxFlow] = vars(self._of_thread).setdefault("networks", {})
        if is_reversed not in networks:
            make = self._part.back_to_origins if is_reversed else self._part.from_origins
            networks[is_reversed] = self._kept(make())
        return networks[is_reversed]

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


def _tasks(pushes: Iterable[_Push]) -> Iterator[list[_Push]]:
    """Group the small pushes, since each takes less time than handing it to a thread."""
    task, nodes = [], 0
    for push in pushes:
        task.append(push)
        nodes += len(push.supplies or ())
        if nodes >= TASK_NODES or len(task) == TASK_ROWS:
            yield task
            task, nodes = [], 0
    yield task
