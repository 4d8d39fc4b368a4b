"""Chains of unique maximum edges. In a graph with cycles, a chain may run into itself."""

from ...graphs.arrays import NONE, Ints, int32s
from ..forest import Forest
from ..network import Network


class Chains:
    """All chains that lead left, or all that lead right, unrolled into a `forest`.

    Node `v` stands for vertex `v`. A chain that runs into itself continues over copies of its
    cycle's nodes, so the way from a node to its root covers the whole chain from its `vertex`.
    A node's `edge` leads to its parent, and `least` is the least edge on the way to its jump
    pointer. Edges are ordered by `Network.is_less`.
    """

    def __init__(self, network: Network, next_edge: Ints, far_end: Ints) -> None:
        """A chain leaves a vertex by its `next_edge`, and goes on from that edge's `far_end`."""
        self.network = network
        self.next_edge, self.far_end = next_edge, far_end
        self.forest = Forest(2 * network.vertex_count)
        self.vertex = int32s(2 * network.vertex_count, NONE)
        self.edge = int32s(2 * network.vertex_count, NONE)
        self.least = int32s(2 * network.vertex_count, NONE)
        self.next_copy = network.vertex_count
        self.chain = int32s(network.vertex_count)
        self.position = int32s(network.vertex_count, NONE)
        for vertex in range(network.vertex_count):
            self._plant_from(vertex)

    def top(self, node: int, edge: int) -> int:
        """Return the highest ancestor that can be reached using only edges greater than `edge`."""
        while self.edge[node] != NONE and self.network.is_less(edge, self.edge[node]):
            may_jump = self.network.is_less(edge, self.least[node])
            node = self.forest.jump[node] if may_jump else self.forest.parent[node]
        return node

    def climb(self, node: int, budget: int, top: int) -> int:
        """Return the highest ancestor, up to `top`, that costs no more than the `budget`."""
        if self.forest.loss_between(node, top) <= budget:
            return top
        return self.forest.climb(node, budget)

    def _plant_from(self, vertex: int) -> None:
        """Follow a chain until it ends, meets itself or meets the forest. Add it root first."""
        length = 0
        while vertex != NONE and self.position[vertex] == NONE:
            self.chain[length], self.position[vertex] = vertex, length
            length += 1
            edge = self.next_edge[vertex]
            vertex = NONE if edge == NONE else self.far_end[edge]
        parent = vertex
        if vertex != NONE and self.vertex[vertex] == NONE:
            parent = NONE
            for at in range(length - 1, self.position[vertex] - 1, -1):
                self._add(self.next_copy, self.chain[at], parent)
                parent = self.next_copy
                self.next_copy += 1
        for at in range(length - 1, -1, -1):
            self._add(self.chain[at], self.chain[at], parent)
            parent = self.chain[at]

    def _add(self, node: int, vertex: int, parent: int) -> None:
        network, forest = self.network, self.forest
        self.vertex[node] = vertex
        if parent == NONE:
            forest.add_root(node)
        else:
            least = self.edge[node] = self.next_edge[vertex]
            forest.add_child(node, parent, network.throughput[vertex] - network.flow[least])
            while parent != forest.jump[node]:  # a jump is this edge and at most two other jumps
                if network.is_less(self.least[parent], least):
                    least = self.least[parent]
                parent = forest.jump[parent]
            self.least[node] = least
