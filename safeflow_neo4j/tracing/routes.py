"""Make every question one about money that goes from a source to some vertices.

Money sets out along the *starts*, which are given a source of their own. So an origin can be a
target too, and money that comes back to a start is lost there. What a vertex holds in the end goes
to a *holder*, a new vertex which can be a target. For a time before the end, later payments are
taken away.
"""

from array import array
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import compress, count
from operator import not_
from typing import NamedTuple

from ..base.account_names import REPAID
from ..base.errors import InputError
from ..graphs.arrays import Ints
from ..graphs.batch import GraphBatch
from ..graphs.ledger import MAX_INTEGER, count_until
from ..graphs.units import MARGIN_PER_EDGE
from .downstream import Downstream
from .scans import first_places, remainders
from .steps import Steps

END = "end"

Party = dict[str, list[int]]
"""Some accounts or vertices by name, each with its vertices."""


class Question(NamedTuple):
    """A question in the terms of one graph. Without origins or without targets, it is a listing."""

    origins: Party
    targets: Party
    stops: Party
    payments: list[int]
    """The positions of the payments to follow, if not all of the origins' are."""
    held_at: str | None
    any_opening: bool


class Routes:
    """A copy of a batch of one graph. New vertices and edges follow those of the batch."""

    def __init__(self, graph: GraphBatch, throughputs: Ints, question: Question) -> None:
        self.graph, self.question, self.accounts = graph, question, graph.accounts(0)
        self.tails, self.heads = array("i", bytes(graph.tails)), array("i", bytes(graph.heads))
        self.flows = array("q", bytes(graph.flows))
        self.throughputs = array("q", bytes(throughputs))
        self.margin, self.until = graph.facts[0].units.margin, MAX_INTEGER
        if question.held_at not in (None, END):
            self._take_away_after(question.held_at or "")
        if question.any_opening:
            self._unbound_balances()
        self.surpluses = remainders(self.tails, self.flows, self.throughputs)
        self.holders = self._add_holders() if question.held_at else {}
        self.source, self.payment_of = self._add_vertex(0), dict[int, int]()
        self.starts = self._split_payments() if question.payments else self._move_payments()
        origins, self.stops = vertices_of(question.origins), vertices_of(question.stops)
        self.stops.update(self.holders.values())
        if not (question.payments or question.held_at or origins & vertices_of(question.targets)):
            self.stops |= origins  # all that comes back is lost, and a proof need not follow it

    @cached_property
    def steps(self) -> Steps:
        return Steps(self.graph)

    def ends(self, targets: Party) -> list[int]:
        """Return the vertices at which money is counted."""
        ends = sorted(vertices_of(targets))
        return (
            [self.holders[v] for v in ends if v in self.holders] if self.question.held_at else ends
        )

    def forwards(self, also_stops: Iterable[int] = ()) -> Downstream:
        edges = self.tails, self.heads, self.flows
        return Downstream(*edges, self.throughputs, [self.source], [*self.stops, *also_stops])

    def backwards(self, ends: list[int]) -> Downstream:
        """What leaves A and meets Z is also what leaves Z and meets A in the reversed graph."""
        return Downstream(self.heads, self.tails, self.flows, self.throughputs, ends, self.stops)

    def payments_from(self, origins: Party) -> list[int]:
        """Return the edges from the origins to others. To repay an overdraft is no payment."""
        vertices, heads = vertices_of(origins), self.heads
        edges = (edge for v in sorted(vertices) for edge in self.graph.out_edges(v, v + 1))
        return [e for e in edges if heads[e] not in vertices and self.accounts[heads[e]] != REPAID]

    def _take_away_after(self, time: str) -> None:
        steps, flows, throughputs, late = self.steps, self.flows, self.throughputs, Counter[int]()
        self.until = until = count_until(steps.payments.times, time)
        firsts = first_places(steps.edges, len(flows))
        for edge in steps.held_edges:
            firsts[edge] = steps.beginnings[self.heads[edge]]
        is_early = bytes(map(until.__gt__, firsts))
        for edge in compress(count(), map(not_, is_early)):
            throughputs[self.heads[edge]] -= flows[edge]
            flows[edge] = 0
        for at in compress(count(until), map(is_early.__getitem__, steps.edges[until:])):
            late[steps.edges[at]] += steps.payments.amounts[at]
        for edge, amount in late.items():
            throughputs[self.heads[edge]] -= self._take(edge, amount)
        for period in compress(count(), map(until.__le__, steps.beginnings)):
            throughputs[period] = 0

    def _unbound_balances(self) -> None:
        """Let each account open with more than the whole ledger moves, and hold it throughout."""
        steps, plenty, latest = self.steps, sum(self.flows) + 1, dict[str, int]()
        if plenty * (len(self.question.targets) + 1) > MAX_INTEGER and not self.question.origins:
            raise InputError("the amounts are too large for --any-opening here; add --from")
        held = {self.heads[edge]: edge for edge in steps.held_edges}
        begun = compress(count(), map(self.until.__gt__, steps.beginnings))
        for period in sorted(begun, key=steps.beginnings.__getitem__):
            self.throughputs[period] += plenty
            if period in held:
                self.flows[held[period]] += plenty
            elif self.accounts[period] in latest:
                self._add_edge(latest[self.accounts[period]], period, plenty)
            latest[self.accounts[period]] = period

    def _add_holders(self) -> dict[int, int]:
        holders = {}
        for vertex in compress(count(), self.surpluses):
            held, self.surpluses[vertex] = self.surpluses[vertex], 0
            holders[vertex] = self._add_vertex(held)
            self._add_edge(vertex, holders[vertex], held)
        return holders

    def _move_payments(self) -> list[int]:
        starts = self.payments_from(self.question.origins)
        for edge in starts:
            self.tails[edge] = self.source
        return starts

    def _split_payments(self) -> list[int]:
        steps = self.steps
        for at in self.question.payments:
            if at < self.until:
                flow = self._take(steps.edges[at], steps.payments.amounts[at])
                self.payment_of[self._add_edge(self.source, steps.heads[at], flow)] = at
        return list(self.payment_of)

    def _take(self, edge: int, amount: int) -> int:
        """Take an exact amount off an edge, and return it in units."""
        above, below = self._units_per_amount
        units, rest = divmod(amount * above, below)
        units = min(units + (2 * rest >= below), self.flows[edge])
        self.flows[edge] -= units
        self.margin += MARGIN_PER_EDGE * bool(rest and self.flows[edge])
        return units

    @cached_property
    def _units_per_amount(self) -> tuple[int, int]:
        scale = self.graph.facts[0].units.scale
        return Fraction(scale, 10**self.steps.payments.places).as_integer_ratio()

    def _add_vertex(self, throughput: int) -> int:
        self.throughputs.append(throughput)
        return len(self.throughputs) - 1

    def _add_edge(self, tail: int, head: int, flow: int) -> int:
        self.tails.append(tail)
        self.heads.append(head)
        self.flows.append(flow)
        return len(self.flows) - 1


def vertices_of(party: Party) -> set[int]:
    return {vertex for vertices in party.values() for vertex in vertices}
