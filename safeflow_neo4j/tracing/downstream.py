"""The part of a graph that flow from some origins can reach, as networks for maximum flows."""

from collections.abc import Collection

from ..graphs.arrays import NONE, Ints, copied, int32s, int64s, resized, uint8s
from ..graphs.max_flow import MaxFlow

ORIGIN, REACHED = -2, -3


class Downstream:
    """The vertices that the origins reach, as *nodes* from 0, and the edges between them.

    The origins themselves are no nodes. `paid` is what a node gets straight from them. `leaving` is
    what goes elsewhere from it: back to an origin, or nowhere, because paths end there. No edge
    is followed from one of the `stops`.
    """

    def __init__(
        self,
        tails: Ints,
        heads: Ints,
        flows: Ints,
        throughputs: Ints,
        origins: list[int],
        stops: Collection[int] = (),
    ) -> None:
        self.node_of, self.is_stop = int32s(len(throughputs), NONE), uint8s(len(throughputs))
        for vertex in stops:
            self.is_stop[vertex] = True
        for vertex in origins:
            self.node_of[vertex], self.is_stop[vertex] = ORIGIN, False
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

    def routed(self, network: MaxFlow, owners: list[str]) -> dict[str, int]:
        """Return how much a solved `to_elsewhere` sends into the vertices of each owner."""
        routed = dict.fromkeys([owners[self.vertices[node]] for node in range(self.size)], 0)
        for node in range(self.size):
            if self.paid[node]:
                routed[owners[self.vertices[node]]] += self.paid[node]
        for edge in range(len(self.tails)):
            if network.carried(edge):
                owner = owners[self.vertices[self.heads[edge]]]
                if owner != owners[self.vertices[self.tails[edge]]]:
                    routed[owner] += network.carried(edge)
        return routed

    def single_routes(self) -> tuple[Ints, Ints]:
        """Return the least and the most of each node that only one route reaches, and else NONE.

        On one route, the least is the excess flow, and the most is the smallest flow.
        """
        least, most, passing = int64s(self.size, NONE), int64s(self.size), copied(self.leaving)
        for edge in range(len(self.tails)):
            passing[self.tails[edge]] += self.flows[edge]
        for at in range(self.size):
            node = self.node_of[self.order[at]]
            edge = self.first_in[node]
            if edge == NONE:
                least[node] = most[node] = self.paid[node]
            elif self.next_in[edge] == NONE and not self.paid[node]:
                tail = self.tails[edge]
                if least[tail] != NONE:
                    least[node] = max(least[tail] - passing[tail] + self.flows[edge], 0)
                    most[node] = min(most[tail], self.flows[edge])
        return least, most

    def side(self, network: MaxFlow, is_cut_off: bool) -> bytearray:
        """Mark the vertices on one side of the minimum cut of a solved network."""
        network.measure_heights()
        marks = bytearray(len(self.node_of))
        for node in range(self.size):
            if network.is_cut_off(node) == is_cut_off:
                marks[self.vertices[node]] = 1
        return marks

    def _search(self, tails: Ints, heads: Ints, flows: Ints, origins: list[int]) -> None:
        first_out, next_out = int32s(len(self.node_of), NONE), int32s(len(tails))
        for edge in range(len(tails)):
            if flows[edge] and not self.is_stop[tails[edge]]:
                next_out[edge], first_out[tails[edge]] = first_out[tails[edge]], edge
        waiting, self.order = origins.copy(), int32s(len(self.node_of))
        while waiting:
            edge = first_out[waiting.pop()]
            while edge != NONE:
                if self.node_of[heads[edge]] == NONE:
                    self.node_of[heads[edge]], self.order[self.size] = REACHED, heads[edge]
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
            elif tail >= 0 and head >= 0 and flow and not self.is_stop[tails[edge]]:
                self.leaving[tail] -= flow
                if tail != head:
                    self.tails[kept], self.heads[kept], self.flows[kept] = tail, head, flow
                    self.next_in[kept], self.first_in[head] = self.first_in[head], kept
                    kept += 1
        self.tails, self.heads = resized(self.tails, kept), resized(self.heads, kept)
        self.flows = resized(self.flows, kept)
