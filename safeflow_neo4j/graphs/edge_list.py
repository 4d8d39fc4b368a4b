"""One graph as it is read, and the checks that make it a flow in a DAG."""

from .._errors import InputError
from .amounts import MAX_DIGITS, MAX_TOTAL_UNITS, format_amount
from .arrays import NONE, int32s, int64s, octets, resized
from .names import NameTable

CYCLE_VERTICES_SHOWN = 12


class EdgeList:
    """Edges in input order. One list serves graph after graph, so a tiny graph allocates nothing.

    After `settle`, flows are in units of 1/`scale`, `order` lists the vertices topologically, and
    `first_out` and `next_out` chain each vertex's out-edges in input order.
    """

    def __init__(self) -> None:
        self.names = NameTable()
        self.count = 0
        self.scale = 1
        self.tails = int32s(64)
        self.heads = int32s(64)
        self.flows = int64s(64)
        self.places = octets(64)
        self.next_out = int32s(64)
        self._make_room_for_vertices(64)

    def clear(self) -> None:
        self.names.clear()
        self.count = 0

    def add(self, tail: int, head: int, digits: int, places: int) -> None:
        """Add an edge whose flow is `digits` / 10**`places`."""
        edge = self.count
        if edge == len(self.tails):
            self.tails = resized(self.tails, 2 * edge)
            self.heads = resized(self.heads, 2 * edge)
            self.flows = resized(self.flows, 2 * edge)
            self.places = resized(self.places, 2 * edge)
            self.next_out = int32s(2 * edge)
        self.tails[edge] = tail
        self.heads[edge] = head
        self.flows[edge] = digits
        self.places[edge] = places
        self.count += 1

    def settle(self) -> None:
        """Scale and sort the graph, or raise `InputError` if it is no flow in a DAG."""
        if self.names.count > len(self.order):
            self._make_room_for_vertices(self.names.count)
        self._scale_to_integers()
        self._link_edges()
        self._sort_topologically()
        for vertex in range(self.names.count):
            inflow, outflow = self.inflow[vertex], self.outflow[vertex]
            if inflow != outflow and inflow > 0 and outflow > 0:
                raise InputError(imbalance(self.names.name(vertex), inflow, outflow, self.scale))

    def _make_room_for_vertices(self, size: int) -> None:
        self.order = int32s(size)
        self.first_out = int32s(size)
        self.unsorted_in = int32s(size)
        self.inflow = int64s(size)
        self.outflow = int64s(size)

    def _scale_to_integers(self) -> None:
        finest = 0
        for edge in range(self.count):
            finest = max(finest, self.places[edge])
        self.scale = 1
        for _ in range(finest):
            self.scale *= 10

        room = MAX_TOTAL_UNITS
        for edge in range(self.count):
            units = self.flows[edge]
            for _ in range(finest - self.places[edge]):
                units = 10 * units if units <= room // 10 else room + 1
            if units > room:
                raise InputError(
                    f"written to {finest} decimal places, the flows add up to more than"
                    f" 4e{MAX_DIGITS} of the last place, which is too much for exact arithmetic;"
                    " round or rescale them"
                )
            room -= units
            self.flows[edge] = units

    def _link_edges(self) -> None:
        for vertex in range(self.names.count):
            self.first_out[vertex] = NONE
            self.unsorted_in[vertex] = 0
            self.inflow[vertex] = 0
            self.outflow[vertex] = 0
        for edge in range(self.count - 1, -1, -1):
            tail, head = self.tails[edge], self.heads[edge]
            self.next_out[edge] = self.first_out[tail]
            self.first_out[tail] = edge
            self.unsorted_in[head] += 1
            self.outflow[tail] += self.flows[edge]
            self.inflow[head] += self.flows[edge]

    def _sort_topologically(self) -> None:
        """Kahn's algorithm, with `order` as its own queue."""
        queued = 0
        for vertex in range(self.names.count):
            if self.unsorted_in[vertex] == 0:
                self.order[queued] = vertex
                queued += 1
        for rank in range(self.names.count):
            if rank == queued:
                raise InputError(f"the graph has a cycle: {self._describe_cycle()}")
            edge = self.first_out[self.order[rank]]
            while edge != NONE:
                head = self.heads[edge]
                self.unsorted_in[head] -= 1
                if self.unsorted_in[head] == 0:
                    self.order[queued] = head
                    queued += 1
                edge = self.next_out[edge]

    def _describe_cycle(self) -> str:
        # Every unsorted vertex has an unsorted predecessor, so walking back must come full circle.
        before = {}
        for edge in range(self.count):
            if self.unsorted_in[self.tails[edge]]:
                before[self.heads[edge]] = self.tails[edge]
        steps: dict[int, int] = {}
        vertex = min(before)
        while vertex not in steps:
            steps[vertex] = len(steps)
            vertex = before[vertex]
        cycle = [vertex, *reversed(list(steps)[steps[vertex] + 1 :])]
        shown = [self.names.name(member) for member in cycle[:CYCLE_VERTICES_SHOWN]]
        if len(cycle) > len(shown):
            shown.append(f"({len(cycle) - len(shown):,} more)")
        return " -> ".join([*shown, shown[0]])


def imbalance(vertex: str, inflow: int, outflow: int, scale: int) -> str:
    return (
        f"flow is not conserved at vertex {vertex}:"
        f" {format_amount(inflow, scale)} comes in and {format_amount(outflow, scale)} goes out"
    )
