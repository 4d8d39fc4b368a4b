"""Chains of unique maximum edges in a graph with cycles, where they may close."""

from ...graphs.arrays import NONE, int32s
from ..forest import Forest
from ..network import Network


class Chains:
    """All chains that lead left, or all that lead right, unrolled into a `forest`.

    Node `v` stands for vertex `v`. A chain that closes goes on over copies of its cycle's nodes,
    so from every node the way to the root has every simple path that leads on from its `vertex`.
    A node's `edge` leads to its parent, and `least` is the least edge on the way to its jump.
    """

    def __init__(self, network: Network, leftwards: bool) -> None:
        self.network = network
        self.leftwards = leftwards
        self.forest = Forest(2 * network.vertex_count)
        self.vertex = int32s(2 * network.vertex_count, NONE)
        self.edge = int32s(2 * network.vertex_count, NONE)
        self.least = int32s(2 * network.vertex_count, NONE)
        self.next_copy = network.vertex_count
        self.trail = int32s(network.vertex_count)
        self.place_on_trail = int32s(network.vertex_count, NONE)
        for vertex in range(network.vertex_count):
            self._plant_from(vertex)

    def top(self, node: int, edge: int) -> int:
        """Return the highest ancestor that is reached over greater edges than `edge` alone."""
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
        """Follow a chain until it ends, closes or meets the forest, and add it from there back."""
        length = 0
        while vertex != NONE and self.place_on_trail[vertex] == NONE:
            self.trail[length], self.place_on_trail[vertex] = vertex, length
            length += 1
            vertex = self._next_vertex(vertex)
        parent = vertex
        if vertex != NONE and self.vertex[vertex] == NONE:
            parent = NONE
            for place in range(length - 1, self.place_on_trail[vertex] - 1, -1):
                self._add(self.next_copy, self.trail[place], parent)
                parent = self.next_copy
                self.next_copy += 1
        for place in range(length - 1, -1, -1):
            self._add(self.trail[place], self.trail[place], parent)
            parent = self.trail[place]

    def _add(self, node: int, vertex: int, parent: int) -> None:
        network, forest = self.network, self.forest
        self.vertex[node] = vertex
        if parent == NONE:
            forest.add_root(node)
        else:
            least = self.edge[node] = self._next_edge(vertex)
            forest.add_child(node, parent, network.throughput[vertex] - network.flow[least])
            while parent != forest.jump[node]:  # a jump is this edge and at most two other jumps
                if network.is_less(self.least[parent], least):
                    least = self.least[parent]
                parent = forest.jump[parent]
            self.least[node] = least

    def _next_edge(self, vertex: int) -> int:
        network = self.network
        return network.unique_in[vertex] if self.leftwards else network.unique_out[vertex]

    def _next_vertex(self, vertex: int) -> int:
        edge = self._next_edge(vertex)
        if edge == NONE:
            return NONE
        return self.network.tail[edge] if self.leftwards else self.network.head[edge]
