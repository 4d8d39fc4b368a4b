"""The throughputs and maximum edges of a batch of graphs, which every enumerator needs."""

from array import array
from collections.abc import Sequence

from ..graphs.arrays import NONE, int32s, int64s, uint8s
from ..graphs.batch import GraphBatch

MAX_ROOM = 30_000


class Network:
    """Graphs side by side, with their edges sorted by tail.

    `max_in` and `max_out` hold a vertex's first edge of greatest flow, and `unique_in` and
    `unique_out` hold it too unless another ties with it. A flow of zero is never a maximum.
    An edge `is_unique_in` if it is its head's `unique_in`. `throughput` is the largest of inflow,
    outflow and depth, so slack needs no further code. These arrays are filled in by `prepare`.

    `room` is the initial size for the enumerators' arrays. An array that grows has to wait for the
    GIL, and with this much room few ever do.
    """

    def __init__(self, batch: GraphBatch, thresholds: Sequence[int]) -> None:
        self.vertex_count = batch.vertex_count
        self.edge_count = len(batch.tails)
        self.room = min(self.edge_count, MAX_ROOM)
        self.tail, self.head, self.flow = batch.tails, batch.heads, batch.flows
        self.vertex_starts, self.graph_thresholds = batch.vertex_starts, array("q", thresholds)

        self.is_prepared = False
        self.threshold = int64s(self.vertex_count)
        self.throughput = int64s(self.vertex_count)
        self.depths = batch.depths or int64s(0)
        self.first_out = int32s(self.vertex_count + 1)
        self.max_in = int32s(self.vertex_count, NONE)
        self.max_out = int32s(self.vertex_count, NONE)
        self.unique_in = int32s(self.vertex_count, NONE)
        self.unique_out = int32s(self.vertex_count, NONE)
        self.is_unique_in = uint8s(self.edge_count)

    def prepare(self) -> None:
        """Fill in the arrays on the first call. Compiled, this runs without the GIL."""
        if not self.is_prepared:
            self.is_prepared = True
            self._spread_thresholds()
            self._add_inflows()
            self._add_outflows()
            for edge in range(self.edge_count):
                self.is_unique_in[edge] = self.unique_in[self.head[edge]] == edge
            for vertex in range(len(self.depths)):
                self.throughput[vertex] = max(self.throughput[vertex], self.depths[vertex])

    def left_loss(self, edge: int) -> int:
        """Return the excess lost by putting `edge` before a path."""
        return self.throughput[self.head[edge]] - self.flow[edge]

    def right_loss(self, edge: int) -> int:
        """Return the excess lost by putting `edge` after a path."""
        return self.throughput[self.tail[edge]] - self.flow[edge]

    def is_less(self, edge: int, other: int) -> bool:
        """Tell whether `edge` has less flow than `other`. In a tie, the lower number is less."""
        flow, other_flow = self.flow[edge], self.flow[other]
        return flow < other_flow or (flow == other_flow and edge < other)

    def extends_left(self, start: int, excess: int) -> bool:
        """Tell whether a path from `start` with this excess is safe with one more edge before."""
        edge = self.max_in[start]
        return edge != NONE and excess - self.left_loss(edge) >= self.threshold[start]

    def extends_right(self, end: int, excess: int) -> bool:
        """Tell whether a path to `end` with this excess is safe with one more edge after."""
        edge = self.max_out[end]
        return edge != NONE and excess - self.right_loss(edge) >= self.threshold[end]

    def _spread_thresholds(self) -> None:
        for graph in range(len(self.graph_thresholds)):
            for vertex in range(self.vertex_starts[graph], self.vertex_starts[graph + 1]):
                self.threshold[vertex] = self.graph_thresholds[graph]

    def _add_inflows(self) -> None:
        for edge in range(self.edge_count):
            if self.flow[edge] > 0:
                self.throughput[self.head[edge]] += self.flow[edge]
                self._compare_with_maxima(edge)

    def _add_outflows(self) -> None:
        edge = 0
        for vertex in range(self.vertex_count):
            outflow = 0
            while edge < self.edge_count and self.tail[edge] == vertex:
                outflow += self.flow[edge]
                edge += 1
            self.first_out[vertex + 1] = edge
            self.throughput[vertex] = max(self.throughput[vertex], outflow)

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
