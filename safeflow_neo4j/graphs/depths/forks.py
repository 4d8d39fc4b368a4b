"""Work out, from depths on the vertices, the flow that each edge is certain to carry.

A *fork* is a set of edges that are connected through shared tails or shared heads. As much as
possible of its tails' depths passes to its heads, but we do not know over which edges. An edge's
*certain flow* is the least that it carries in any such assignment. Guessing the assignment would
make a guess look safe.
"""

from array import array

from ..arrays import NONE, Ints, int32s, int64s, uint8s
from ..edge_list import EdgeList
from ..max_flow import MaxFlow
from ..union_find import UnionFind
from ..units import Units


def weigh_by_depths(graph: EdgeList, depths: list[int], units: Units) -> list[int]:
    """Give the graph its depths and their certain flows. Return the imbalance of each fork."""
    graph.set_depths(array("q", depths))
    forks = Forks(graph, array("q", depths))
    forks.set_certain_flows()
    graph.declare(units=units, has_lower_bounds=True)
    graph.clear_rounding_errors()
    return forks.imbalances()


class Forks:
    """The forks of a graph. Vertex `v` has two sides: edges leave `2v`, and enter `2v + 1`.

    A fork is numbered by its least side. For fork `f`, `totals` and `members` have the entry of its
    tails at `2f`, and that of its heads at `2f + 1`.
    """

    def __init__(self, graph: EdgeList, depths: Ints) -> None:
        self.graph = graph
        self.depths = depths
        sides = 2 * self.graph.names.count
        self.forks = UnionFind(sides)
        for edge in range(self.graph.count):
            self.forks.join(2 * self.graph.tails[edge], 2 * self.graph.heads[edge] + 1)
        self.totals = int64s(2 * sides)
        self.members = int32s(2 * sides)
        for side in range(sides):
            at = 2 * self.forks.root(side) + side % 2
            self.totals[at] += self.depths[side // 2]
            self.members[at] += 1
        self.edges = int32s(sides)
        self.has_parallel_edges = uint8s(sides)
        self._count_edges()

    def set_certain_flows(self) -> None:
        graph = self.graph
        irregular: dict[int, list[int]] = {}
        for edge in range(graph.count):
            fork = self.forks.root(2 * graph.tails[edge])
            if self._is_complete(fork):  # as in de Bruijn graphs
                ends = self.depths[graph.tails[edge]] + self.depths[graph.heads[edge]]
                larger = max(self.totals[2 * fork], self.totals[2 * fork + 1])
                graph.flows[edge] = max(ends - larger, 0)
            else:
                irregular.setdefault(fork, []).append(edge)
        for fork in irregular:
            self._solve(fork, irregular[fork])

    def imbalances(self) -> list[int]:
        """Return, for each fork, the difference between the depths of its tails and its heads."""
        gaps = []
        for fork in range(len(self.edges)):
            if self.edges[fork]:
                gaps.append(abs(self.totals[2 * fork] - self.totals[2 * fork + 1]))
        return gaps

    def _count_edges(self) -> None:
        graph = self.graph
        graph.link_edges(0)
        last_tail = int32s(graph.names.count, NONE)
        for tail in range(graph.names.count):
            fork, edge = self.forks.root(2 * tail), graph.first_out[tail]
            while edge != NONE:
                self.edges[fork] += 1
                self.has_parallel_edges[fork] |= last_tail[graph.heads[edge]] == tail
                last_tail[graph.heads[edge]] = tail
                edge = graph.next_out[edge]

    def _is_complete(self, fork: int) -> bool:
        """Tell whether every tail has just one edge to every head."""
        pairs = self.members[2 * fork]
        pairs *= self.members[2 * fork + 1]
        return self.edges[fork] == pairs and not self.has_parallel_edges[fork]

    def _solve(self, fork: int, edges: list[int]) -> None:
        """Find a maximum flow. What is lost without an edge is that edge's certain flow."""
        graph = self.graph
        nodes: dict[int, int] = {}
        tails = array("i", [nodes.setdefault(2 * graph.tails[e], len(nodes)) for e in edges])
        heads = array("i", [nodes.setdefault(2 * graph.heads[e] + 1, len(nodes)) for e in edges])
        solver = MaxFlow(len(nodes), tails, heads, int64s(len(edges), self.totals[2 * fork]))
        for side, node in nodes.items():
            solver.add_supply(node, -self.depths[side // 2] if side % 2 else self.depths[side // 2])
        left_over = solver.solve()
        solver.checkpoint()
        for at in range(len(edges)):
            graph.flows[edges[at]] = 0
            if solver.carried(at):
                solver.remove_edge(at)
                graph.flows[edges[at]] = solver.solve() - left_over
                solver.roll_back()
