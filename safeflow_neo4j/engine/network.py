"""What every enumerator needs to know of a graph, gathered slice by slice."""

from collections.abc import Sequence

from ..graphs.arrays import NONE, int32s, int64s, resized
from ..graphs.batch import Slice


class Network:
    """Graphs side by side, with vertices numbered topologically and edges sorted by tail.

    All is known of the vertices before `ready`: their in-edges came with earlier vertices.
    `max_in` and `max_out` hold a vertex's first edge of greatest flow, and `unique_in` and
    `unique_out` hold it too unless another ties with it. A flow of zero is never a maximum.
    `throughput` is the larger of inflow and outflow, which is all that slack repair takes.
    """

    def __init__(self, vertex_starts: Sequence[int], thresholds: Sequence[int]) -> None:
        self.vertex_count = vertex_starts[len(thresholds)]
        self.edge_count = 0
        self.ready = 0

        self.threshold = int64s(self.vertex_count)
        for graph, threshold in enumerate(thresholds):
            self._set_threshold(vertex_starts[graph], vertex_starts[graph + 1], threshold)
        self.throughput = int64s(self.vertex_count)
        self.first_out = int32s(self.vertex_count + 1)
        self.max_in = int32s(self.vertex_count, NONE)
        self.max_out = int32s(self.vertex_count, NONE)
        self.unique_in = int32s(self.vertex_count, NONE)
        self.unique_out = int32s(self.vertex_count, NONE)

        self.tail = int32s(0)
        self.head = int32s(0)
        self.flow = int64s(0)

    def extend(self, piece: Slice) -> None:
        edge = self.edge_count
        self._append_edges(piece)
        for vertex in range(self.ready, piece.stop):
            outflow = 0
            while edge < self.edge_count and self.tail[edge] == vertex:
                if self.flow[edge] > 0:
                    outflow += self.flow[edge]
                    self.throughput[self.head[edge]] += self.flow[edge]
                    self._compare_with_maxima(edge)
                edge += 1
            self.first_out[vertex + 1] = edge
            self.throughput[vertex] = max(self.throughput[vertex], outflow)
        self.ready = piece.stop

    def left_loss(self, edge: int) -> int:
        """Return the excess lost by putting `edge` before a path."""
        return self.throughput[self.head[edge]] - self.flow[edge]

    def right_loss(self, edge: int) -> int:
        """Return the excess lost by putting `edge` after a path."""
        return self.throughput[self.tail[edge]] - self.flow[edge]

    def is_unique_in(self, edge: int) -> bool:
        return self.unique_in[self.head[edge]] == edge

    def is_unique_out(self, edge: int) -> bool:
        return self.unique_out[self.tail[edge]] == edge

    def extends_left(self, start: int, excess: int) -> bool:
        """Tell whether a path from `start` with this excess is safe with one more edge before."""
        edge = self.max_in[start]
        return edge != NONE and excess - self.left_loss(edge) >= self.threshold[start]

    def extends_right(self, end: int, excess: int) -> bool:
        """Tell whether a path to `end` with this excess is safe with one more edge after."""
        edge = self.max_out[end]
        return edge != NONE and excess - self.right_loss(edge) >= self.threshold[end]

    def _set_threshold(self, start: int, stop: int, threshold: int) -> None:
        for vertex in range(start, stop):
            self.threshold[vertex] = threshold

    def _append_edges(self, piece: Slice) -> None:
        start, stop = self.edge_count, self.edge_count + len(piece.tails)
        self.edge_count = stop
        if start == 0:  # the first slice is often the only one, and is never written to
            self.tail, self.head, self.flow = piece.tails, piece.heads, piece.flows
            return
        if stop > len(self.tail):
            capacity = stop if piece.stop == self.vertex_count else stop + stop // 2
            self.tail = resized(self.tail, capacity)
            self.head = resized(self.head, capacity)
            self.flow = resized(self.flow, capacity)
        memoryview(self.tail)[start:stop] = piece.tails
        memoryview(self.head)[start:stop] = piece.heads
        memoryview(self.flow)[start:stop] = piece.flows

    def _compare_with_maxima(self, edge: int) -> None:
        flow, tail, head = self.flow[edge], self.tail[edge], self.head[edge]
        if self.max_out[tail] == NONE or flow > self.flow[self.max_out[tail]]:
            self.max_out[tail] = self.unique_out[tail] = edge
        elif flow == self.flow[self.max_out[tail]]:
            self.unique_out[tail] = NONE
        if self.max_in[head] == NONE or flow > self.flow[self.max_in[head]]:
            self.max_in[head] = self.unique_in[head] = edge
        elif flow == self.flow[self.max_in[head]]:
            self.unique_in[head] = NONE
