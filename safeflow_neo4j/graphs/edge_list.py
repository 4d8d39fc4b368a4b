"""One graph as it is read, and the checks that it is a flow: no cycles, and balanced."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from ..base.errors import InputError
from .amounts import FEW_PLACES, LONG_DIGITS, MAX_DIGITS, MAX_EXACT_PLACES, MAX_TOTAL_UNITS
from .arrays import NONE, Ints, grown, int32s, int64s, resized, uint8s
from .assembly import Assembly
from .batch import BATCH_SIZE
from .facts import PLAIN, Facts
from .name_table import NameTable
from .units import ExactFlows, Units

CYCLE_VERTICES_SHOWN = 12

TOO_MUCH_FLOW = (
    f"counted in their last decimal place, the flows add up to more than 4e{MAX_DIGITS},"
    " which is too much for exact arithmetic; round or rescale them"
)


class EdgeList:
    """A graph's edges in input order, and whatever else its format says about it.

    A format may reuse one list for all its graphs, so that a tiny graph allocates nothing. It
    declares the graph's `facts`. A graph with a `fault` will be skipped.

    After sorting, `order` lists the vertices topologically, and `first_out` and `next_out` chain
    each vertex's out-edges in input order. After scaling, the flows are in units. A graph with
    `depths` on its vertices is in units from the start. If there are `exact_flows`, they take the
    place of the flows that the edges were added with.
    """

    def __init__(self, name: str | None = None) -> None:
        self.count = 0
        self._allocate()
        self.clear()
        self.name = name

    def _allocate(self) -> None:
        self.names = NameTable()
        self.tails = int32s(64)
        self.heads = int32s(64)
        self.flows = int64s(64)
        self.places = uint8s(64)
        self.next_out = int32s(64)
        self._make_room_for_vertices(64)

    def clear(self) -> None:
        if self.count > BATCH_SIZE:
            self._allocate()  # the enumerator will need the memory
        self.names.clear()
        self.name = None
        self.fault: str | None = None
        self.index = NONE  # the collector numbers the graph, unless this is set
        self.count = 0
        self.facts, self.margin, self.has_long_decimals = PLAIN, 0, False
        self.exact_flows: ExactFlows | None = None
        self.depths: Ints | None = None
        self.assembly: Assembly | None = None

    def declare(self, **facts: Any) -> None:
        self.facts = self.facts._replace(**facts)
        self.margin = self.facts.units.margin

    def add_vertex(self, name: bytes) -> int:
        """Return the number of the vertex with this name, adding it if it is new."""
        return self.names.number(name, 0, len(name))

    def add_edge(self, tail: bytes, head: bytes, digits: int, places: int) -> None:
        """Add an edge between two named vertices."""
        numbered_tail = self.add_vertex(tail)
        self.add(numbered_tail, self.add_vertex(head), digits, places)

    def set_depths(self, depths: Ints) -> None:
        """Give each vertex a throughput in units. Its edges need not account for all of it."""
        if sum(depths) > MAX_TOTAL_UNITS:
            raise InputError(TOO_MUCH_FLOW)
        self.depths = depths
        self.declare(has_depths=True, allows_slack=True)

    def add(self, tail: int, head: int, digits: int, places: int) -> None:
        """Add an edge whose flow is `digits` / 10**`places`."""
        edge = self.count
        if edge == len(self.tails):
            self.make_room_for_edges(grown(edge))
        self.tails[edge] = tail
        self.heads[edge] = head
        self.flows[edge] = digits
        self.places[edge] = places
        self.count += 1
        if places > MAX_EXACT_PLACES or (places > FEW_PLACES and digits >= LONG_DIGITS):
            self.has_long_decimals = True

    def make_room_for_edges(self, size: int) -> None:
        """Grow the arrays. Within `add`, this code would slow every call down, even unused."""
        self.tails = resized(self.tails, size)
        self.heads = resized(self.heads, size)
        self.flows = resized(self.flows, size)
        self.places = resized(self.places, size)
        self.next_out = int32s(size)

    def column(self, values: Any) -> list[int]:
        """Return the part of one of the edge arrays that is in use."""
        return memoryview(values)[: self.count].tolist()

    def sort_topologically(self, least_flow: int) -> bool:
        """Sort by the edges with at least this flow, and tell whether they are free of cycles.

        This is Kahn's algorithm, with `order` as its own queue.
        Vertices that a cycle blocks come last.
        """
        self.link_edges(least_flow)
        queued = rank = 0
        for vertex in range(self.names.count):
            if self.unsorted_in[vertex] == 0:
                self.order[queued] = vertex
                queued += 1
        while rank < queued:
            edge = self.first_out[self.order[rank]]
            rank += 1
            while edge != NONE:
                head = self.heads[edge]
                if least_flow == 0 or self.flows[edge] >= least_flow:
                    self.unsorted_in[head] -= 1
                    if self.unsorted_in[head] == 0:
                        self.order[queued] = head
                        queued += 1
                edge = self.next_out[edge]
        for vertex in range(self.names.count if queued < self.names.count else 0):
            if self.unsorted_in[vertex]:
                self.order[queued] = vertex
                queued += 1
        return rank == queued

    def order_along_cycles(self) -> None:
        """Order the blocked vertices along heavy edges, so that a walk stays in the CPU's cache."""
        rank = self.names.count
        for vertex in range(self.names.count):
            rank -= self.unsorted_in[vertex] > 0
        for vertex in range(self.names.count):
            while vertex != NONE and self.unsorted_in[vertex]:
                self.order[rank], self.unsorted_in[vertex] = vertex, 0
                rank += 1
                edge, vertex, heaviest = self.first_out[vertex], NONE, -1
                while edge != NONE:
                    if self.unsorted_in[self.heads[edge]] and self.flows[edge] > heaviest:
                        vertex, heaviest = self.heads[edge], self.flows[edge]
                    edge = self.next_out[edge]

    def clear_rounding_errors(self) -> None:
        """Set to zero every flow that is no larger than the margin."""
        for edge in range(self.count):
            if self.flows[edge] <= self.margin:
                self.flows[edge] = 0

    def scale_to_integers(self) -> None:
        """Turn the decimals into whole units of the finest decimal place that any flow has."""
        finest = 0
        for edge in range(self.count):
            finest = max(finest, self.places[edge])
        if finest:
            self.facts = _finer(self.facts, finest)  # type: ignore[arg-type]

        room = MAX_TOTAL_UNITS
        for edge in range(self.count):
            units = self.flows[edge]
            for _ in range(finest - self.places[edge]):
                units = 10 * units if units <= room // 10 else room + 1
            if units > room:
                raise InputError(TOO_MUCH_FLOW)
            room -= units
            self.flows[edge] = units

    def set_flows(self, flows: list[int], units: Units) -> None:
        if sum(flows) > MAX_TOTAL_UNITS:
            raise InputError(TOO_MUCH_FLOW)
        for edge in range(self.count):
            self.flows[edge] = flows[edge]
        self.declare(units=units)

    def first_unbalanced(self) -> int:
        """Return the first vertex, in topological order, whose inflow and outflow differ."""
        for vertex in range(self.names.count):
            self.inflow[vertex] = 0
            self.outflow[vertex] = 0
        for edge in range(self.count):
            self.outflow[self.tails[edge]] += self.flows[edge]
            self.inflow[self.heads[edge]] += self.flows[edge]
        for rank in range(self.names.count):
            inflow, outflow = self.inflow[self.order[rank]], self.outflow[self.order[rank]]
            if min(inflow, outflow) > self.margin and abs(inflow - outflow) > self.margin:
                return self.order[rank]
        return NONE

    def imbalance_at(self, vertex: int) -> str:
        amount = self.facts.units.decimal
        inflow, outflow = amount(self.inflow[vertex]), amount(self.outflow[vertex])
        return self.describe_imbalance(vertex, inflow, outflow)

    def describe_imbalance(self, vertex: int, inflow: Decimal, outflow: Decimal) -> str:
        totals = f"{inflow:f} comes in and {outflow:f} goes out"
        return f"flow is not conserved at vertex {self.names.name(vertex)}: {totals}"

    def describe_cycle(self) -> str:
        # Every unsorted vertex has an unsorted predecessor, so walking back must come full circle.
        before = {}
        for edge in range(self.count):
            if self.unsorted_in[self.tails[edge]] and self.flows[edge]:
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

    def _make_room_for_vertices(self, size: int) -> None:
        self.order = int32s(size)
        self.first_out = int32s(size)
        self.unsorted_in = int32s(size)
        self.inflow = int64s(size)
        self.outflow = int64s(size)

    def link_edges(self, least_flow: int) -> None:
        if self.names.count > len(self.order):
            self._make_room_for_vertices(self.names.count)
        for vertex in range(self.names.count):
            self.first_out[vertex] = NONE
            self.unsorted_in[vertex] = 0
        for edge in range(self.count - 1, -1, -1):
            tail, head = self.tails[edge], self.heads[edge]
            self.next_out[edge] = self.first_out[tail]
            self.first_out[tail] = edge
            self.unsorted_in[head] += self.flows[edge] >= least_flow


@lru_cache
def _finer(facts: Facts, places: int) -> Facts:
    """Graphs with the same decimal places get the same record."""
    return facts._replace(units=facts.units._replace(scale=facts.units.scale * 10**places))
