"""The part of a graph that flow from some origins can reach, as networks for maximum flows."""

from ..graphs.arrays import NONE, Ints, int32s, int64s, resized, uint8s
from ..graphs.max_flow import MaxFlow

ORIGIN, REACHED = -2, -3


class Downstream:
    """The vertices that the origins reach, as *nodes* from 0, and the edges between them.

    The origins themselves are no nodes. `paid` is what a node gets straight from them. `leaving` is
    what goes elsewhere from it: back to an origin, or nowhere, because paths end there.
    """

    def __init__(
        self, tails: Ints, heads: Ints, flows: Ints, throughputs: Ints, origins: list[int]
    ) -> None:
        self.node_of = int32s(len(throughputs), NONE)
        for vertex in origins:
            self.node_of[vertex] = ORIGIN
        self.size = self.total_paid = 0
        self._search(tails, heads, flows, origins)
        self.vertices, self.is_target = int32s(self.size), uint8s(self.size)
        self.paid, self.leaving = int64s(self.size), int64s(self.size)
        self._number_nodes(throughputs)
        self.tails, self.heads = int32s(len(tails)), int32s(len(tails))
        self.flows = int64s(len(tails))
        self.first_in, self.next_in = int32s(self.size, NONE), int32s(len(tails))
        self._keep_edges(tails, heads, flows)

    def nodes(self, vertices: list[int]) -> list[int]:
        """Return the nodes of those vertices that the origins reach."""
        return [self.node_of[vertex] for vertex in vertices if self.node_of[vertex] >= 0]

    def paid_to(self, nodes: list[int]) -> int:
        return sum([self.paid[node] for node in nodes])

    def inflows(self, nodes: list[int]) -> list[int]:
        """Return what each of these nodes gets from the origins, and from nodes not among them."""
        for node in nodes:
            self.is_target[node] = True
        inflows = []
        for node in nodes:
            inflow, edge = self.paid[node], self.first_in[node]
            while edge != NONE:
                inflow += 0 if self.is_target[self.tails[edge]] else self.flows[edge]
                edge = self.next_in[edge]
            inflows.append(inflow)
        for node in nodes:
            self.is_target[node] = False
        return inflows

    def to_elsewhere(self) -> MaxFlow:
        """Make the network whose supply is what is `paid`, and whose demand is `leaving`."""
        network = MaxFlow(self.size, self.tails, self.heads, self.flows)
        for node in range(self.size):
            network.add_supply(node, self.paid[node] - self.leaving[node])
        return network

    def from_origins(self) -> MaxFlow:
        """Make the network whose supply is what is `paid`, with no demand yet."""
        network = MaxFlow(self.size, self.tails, self.heads, self.flows)
        for node in range(self.size):
            network.add_supply(node, self.paid[node])
        return network

    def back_to_origins(self) -> MaxFlow:
        """Make the reversed network, whose demand is what is `paid`, with no supply yet."""
        network = MaxFlow(self.size, self.heads, self.tails, self.flows)
        for node in range(self.size):
            network.add_supply(node, -self.paid[node])
        network.measure_heights()
        return network

    def vertices_used(self, network: MaxFlow) -> list[int]:
        """Return the vertices that the flow of a solved `to_elsewhere` passes, with repeats."""
        used = [self.vertices[node] for node in range(self.size) if self.paid[node]]
        for edge in range(len(self.tails)):
            if network.carried(edge):
                used.append(self.vertices[self.heads[edge]])
        return used

    def _search(self, tails: Ints, heads: Ints, flows: Ints, origins: list[int]) -> None:
        first_out, next_out = int32s(len(self.node_of), NONE), int32s(len(tails))
        for edge in range(len(tails)):
            if flows[edge]:
                next_out[edge], first_out[tails[edge]] = first_out[tails[edge]], edge
        waiting = origins.copy()
        while waiting:
            edge = first_out[waiting.pop()]
            while edge != NONE:
                if self.node_of[heads[edge]] == NONE:
                    self.node_of[heads[edge]] = REACHED
                    self.size += 1
                    waiting.append(heads[edge])
                edge = next_out[edge]

    def _number_nodes(self, throughputs: Ints) -> None:
        node = 0
        for vertex in range(len(throughputs)):
            if self.node_of[vertex] == REACHED:
                self.node_of[vertex], self.vertices[node] = node, vertex
                self.leaving[node] = throughputs[vertex]
                node += 1

    def _keep_edges(self, tails: Ints, heads: Ints, flows: Ints) -> None:
        kept = 0
        for edge in range(len(tails)):
            tail, head, flow = self.node_of[tails[edge]], self.node_of[heads[edge]], flows[edge]
            if tail == ORIGIN and head >= 0:
                self.paid[head] += flow
                self.total_paid += flow
            elif tail >= 0 and head >= 0:
                self.leaving[tail] -= flow
                if tail != head:
                    self.tails[kept], self.heads[kept], self.flows[kept] = tail, head, flow
                    self.next_in[kept], self.first_in[head] = self.first_in[head], kept
                    kept += 1
        self.tails, self.heads = resized(self.tails, kept), resized(self.heads, kept)
        self.flows = resized(self.flows, kept)
