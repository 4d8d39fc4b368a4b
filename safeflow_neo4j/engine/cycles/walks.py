"""Maximal safe walks in graphs with cycles, in O((m + walks) log n) time.

A walk is safe when its excess is positive, as a path is (doi:10.1101/2023.11.17.567499). Its edge
of least flow represents it. Every edge before that one is the unique maximum into its head, and
every edge after it is the unique maximum out of its tail: otherwise more flow would branch off than
the walk has. So the sliding window of `optimal` works here too, along chains of greater edges.

A cycle is a *circle* if the walk from its least edge, once round and over that edge again, is safe.
A circle is reported as one round, in place of all the walks that wind round it.
"""

from ..enumerator import Enumerator
from ..network import Network
from ..path_chunk import PathChunk
from .chains import Chains


class WalkEnumerator(Enumerator):
    """Takes the edges in turn, and finds the walks whose least edge each one is.

    In the concise representation, the walks of one edge share a carrier.
    """

    def __init__(self, network: Network, min_edges: int, representation: str) -> None:
        Enumerator.__init__(self, network, min_edges)
        self.left = Chains(network, network.unique_in, network.tail)
        self.right = Chains(network, network.unique_out, network.head)
        self.stores_edges = representation != "optimal"
        self.shares_carriers = representation == "concise"
        self.next_edge = 0
        self.carrier_before = 0  # how many edges the last carrier has before its representative

    def step(self, chunk: PathChunk) -> bool:
        edge = self.next_edge
        if edge == self.network.edge_count:
            return False
        self.next_edge += 1
        spare = self.network.flow[edge] - self.network.threshold[self.network.tail[edge]]
        if spare >= 0:
            right_top = self.right.top(self.network.head[edge], edge)
            if not self._closes_circle(edge, spare, right_top, chunk):
                self._slide_over(edge, spare, right_top, chunk)
        return True

    def _closes_circle(self, edge: int, spare: int, right_top: int, chunk: PathChunk) -> bool:
        tail, head = self.network.tail[edge], self.network.head[edge]
        if self.right.vertex[right_top] != tail or self.network.unique_out[tail] != edge:
            return False
        loss = self.right.forest.loss_between(head, right_top) + self.network.right_loss(edge)
        if loss <= spare:
            self._report(edge, tail, right_top, self.network.flow[edge] - loss, True, chunk)
        return loss <= spare

    def _slide_over(self, edge: int, spare: int, right_top: int, chunk: PathChunk) -> None:
        """Slide a window from left to right over the maximal walks that `edge` represents.

        The first and the last window may extend over a lesser or a tied edge, and are then skipped.
        """
        tail, head = self.network.tail[edge], self.network.head[edge]
        left_top, right_loss = self.left.top(tail, edge), 0
        while right_loss <= spare:
            start = self.left.climb(tail, spare - right_loss, left_top)
            left_loss = self.left.forest.loss_between(tail, start)
            end = self.right.climb(head, spare - left_loss, right_top)
            excess = self.network.flow[edge] - left_loss - self.right.forest.loss_between(head, end)
            if not (
                self.network.extends_left(self.left.vertex[start], excess)
                or self.network.extends_right(self.right.vertex[end], excess)
            ):
                self._report(edge, start, end, excess, False, chunk)
            if end == right_top:
                break
            right_loss = self.right.forest.loss_between(head, self.right.forest.parent[end])

    def _report(
        self, edge: int, start: int, end: int, excess: int, circular: bool, chunk: PathChunk
    ) -> None:
        before = self.left.forest.depth[self.network.tail[edge]] - self.left.forest.depth[start]
        after = self.right.forest.depth[self.network.head[edge]] - self.right.forest.depth[end]
        length = before + 1 + after
        if length >= self.min_edges:
            if not (self.shares_carriers and chunk.count and chunk.edge[chunk.count - 1] == edge):
                self.carrier_before = before
            first, walked = self.carrier_before - before, chunk.walked
            chunk.add(edge, self.left.vertex[start], self.right.vertex[end], excess, length)
            chunk.circular[chunk.count - 1] = circular
            if self.stores_edges:
                chunk.store_last_edges(first)
                self.count_output(chunk.walked - walked)
