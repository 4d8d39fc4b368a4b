"""The optimal representation: constant space per path (section 6 of the paper).

A safe path runs along unique maximum in-edges up to its representative edge, and along unique
maximum out-edges after it. So its start is an ancestor of that edge's tail in the `left` forest,
and its end an ancestor of the head in the `right` forest. Both are found by binary search, in
O(m + out_O log n) time for all paths. No path is ever walked.
"""

from ..graphs.arrays import NONE, int32s
from .enumerator import Enumerator
from .forest import Forest
from .network import Network
from .path_chunk import PathChunk


class OptimalEnumerator(Enumerator):
    """Takes the edges in turn, and finds the paths that each one represents."""

    def __init__(self, network: Network, min_edges: int) -> None:
        Enumerator.__init__(self, network, min_edges)
        self.left = Forest(network.vertex_count)
        self.right = Forest(network.vertex_count)
        # For each vertex, the start of the longest safe path to it within the left forest.
        self.origin = int32s(network.vertex_count)
        self.next_edge = 0

    def step(self, chunk: PathChunk) -> bool:
        edge = self.next_edge
        if edge == self.network.edge_count:
            return False
        if edge == 0:
            self._plant_forests()
        self.next_edge += 1
        spare = self.network.flow[edge] - self.network.threshold[self.network.tail[edge]]
        if spare < 0:
            return True
        if self.network.is_unique_in[edge]:
            self._end_at(edge, spare, chunk)
        else:
            self._slide_over(edge, spare, chunk)
        return True

    def _plant_forests(self) -> None:
        for vertex in range(self.network.vertex_count):
            self.origin[vertex] = vertex
            edge = self.network.unique_in[vertex]
            if edge == NONE:
                self.left.add_root(vertex)
            else:
                self.left.add_child(vertex, self.network.tail[edge], self.network.left_loss(edge))
        for vertex in range(self.network.vertex_count - 1, -1, -1):
            edge = self.network.unique_out[vertex]
            if edge == NONE:
                self.right.add_root(vertex)
            else:
                self.right.add_child(vertex, self.network.head[edge], self.network.right_loss(edge))

    def _end_at(self, edge: int, spare: int, chunk: PathChunk) -> None:
        """A unique maximum in-edge can only represent the one path that it ends."""
        tail, head = self.network.tail[edge], self.network.head[edge]
        start = self.origin[tail]
        if self.left.loss_between(tail, start) > spare:
            # The start moves, so a maximal path begins at the new one and pays for this search.
            start = self.left.climb(tail, spare)
        self.origin[head] = start
        excess = self.network.flow[edge] - self.left.loss_between(tail, start)
        if not self.network.extends_right(head, excess):
            self._report(edge, start, head, excess, chunk)

    def _slide_over(self, edge: int, spare: int, chunk: PathChunk) -> None:
        """Slide a window from left to right over all maximal paths that `edge` represents."""
        tail, head = self.network.tail[edge], self.network.head[edge]
        right_loss = 0
        while right_loss <= spare:
            start = self.left.climb(tail, spare - right_loss)
            left_loss = self.left.loss_between(tail, start)
            end = self.right.climb(head, spare - left_loss)
            excess = self.network.flow[edge] - left_loss - self.right.loss_between(head, end)
            self._report(edge, start, end, excess, chunk)
            if self.right.depth[end] == 0:
                break
            right_loss = self.right.loss_between(head, self.right.parent[end])

    def _report(self, edge: int, start: int, end: int, excess: int, chunk: PathChunk) -> None:
        before = self.left.depth[self.network.tail[edge]] - self.left.depth[start]
        after = self.right.depth[self.network.head[edge]] - self.right.depth[end]
        # The left forest also ends where in-edges tie. A path that extends over one of them is
        # part of a longer path, which has another representative.
        if before + 1 + after >= self.min_edges and not self.network.extends_left(start, excess):
            chunk.add(edge, start, end, excess, before + 1 + after)
