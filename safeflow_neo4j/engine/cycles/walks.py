"""Maximal safe walks in graphs with cycles, in O((m + walks) log n) time.

A walk is safe when its excess is positive, as a path is (doi:10.1101/2023.11.17.567499). Its least
edge represents it: were an edge before that one not the unique maximum into its head, or an edge
after it not the unique maximum out of its tail, more would branch off there than the walk has. So
the window of section 6 slides here too, along chains of greater edges.

If the way from an edge once round and over it again is safe, the cycle is a *circle*. It is
reported as one round, in place of all walks that wind round it.
"""

from ..enumerator import Enumerator
from ..network import Network
from ..path_chunk import PathChunk
from .chains import Chains


class WalkEnumerator(Enumerator):
    """Asks of each edge which walks it is the least edge of. They can share a carrier."""

    def __init__(self, network: Network, min_edges: int, representation: str) -> None:
        Enumerator.__init__(self, network, min_edges)
        self.left = Chains(network, True)
        self.right = Chains(network, False)
        self.spells = representation != "optimal"
        self.shares = representation == "concise"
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
        """Only the first window and the last can extend, over a lesser edge or a tied one."""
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
            if not (self.shares and chunk.count and chunk.edge[chunk.count - 1] == edge):
                self.carrier_before = before
            first, walked = self.carrier_before - before, chunk.walked
            chunk.add(edge, self.left.vertex[start], self.right.vertex[end], excess, length)
            chunk.circular[chunk.count - 1] = circular
            if self.spells:
                chunk.lay_last(first)
                self.count_output(chunk.walked - walked)
