"""Tell what an answer rests on: its two cuts, and all that lies on the money's way."""

from collections import Counter
from collections.abc import Iterable
from itertools import compress, count, takewhile
from operator import not_

from ..base.results import Step
from .routes import Routes
from .steps import among


def cut(routes: Routes, near: bytearray, ends: list[int], is_through: bool) -> tuple[Step, ...]:
    """Return the steps by which money leaves the `near` vertices, to the ends or else elsewhere."""
    near[routes.source] = True
    for vertex in ends if is_through else [*ends, *routes.stops]:
        near[vertex] = False
    far = bytearray(map(not_, near))
    for vertex in routes.stops:
        near[vertex] = False
    for vertex in () if is_through else ends:
        far[vertex] = False
    edges = [
        edge for edge, tail in enumerate(routes.tails) if near[tail] and far[routes.heads[edge]]
    ]
    if is_through:
        return _steps(routes, edges, {})
    edges += [edge for edge in routes.starts if near[_payer(routes, edge)]]
    keeping = compress(range(len(routes.accounts)), near)
    return _steps(routes, edges, {v: routes.surpluses[v] for v in keeping if routes.surpluses[v]})


def on_the_way(routes: Routes) -> list[int]:
    """Return the edges that money can cross before it is counted, and still be counted."""
    ends = routes.ends(routes.question.targets)
    edges: Iterable[int] = compress(count(), routes.flows)
    if routes.question.origins:
        before = {*routes.forwards(ends).vertices, routes.source}.difference(ends, routes.stops)
        edges = among(routes.tails, before)
    if not routes.question.targets:
        return [edge for edge in edges if routes.flows[edge]]
    after = {*routes.backwards(ends).vertices}.difference(routes.stops).union(ends)
    return [edge for edge in edges if routes.flows[edge] and routes.heads[edge] in after]


def positions(routes: Routes, edges: Iterable[int]) -> list[int]:
    """Return the payments that make up these edges, or outside a ledger those of the batch."""
    if not routes.graph.facts[0].periods:
        return [edge for edge in edges if edge < len(routes.graph.tails)]
    return sorted(at for some in _payments(routes, set(edges)).values() for at in some)


def _payments(routes: Routes, edges: set[int]) -> dict[int, list[int]]:
    found = {edge: [at] for edge, at in routes.payment_of.items() if edge in edges}
    own, followed = routes.steps.edges, set(routes.payment_of.values())
    for at in among(own[: routes.until], edges):
        if at not in followed:
            found.setdefault(own[at], []).append(at)
    return found


def _payer(routes: Routes, start: int) -> int:
    at = routes.payment_of.get(start)
    return routes.graph.tails[start] if at is None else routes.steps.tails[at]


def _steps(routes: Routes, edges: list[int], kept: dict[int, int]) -> tuple[Step, ...]:
    """Name some edges, and what some vertices have `kept`. A start may be in a cut at both ends."""
    graph, edges = routes.graph, [edge for edge in edges if routes.flows[edge]]
    if graph.facts[0].periods:
        return _payments_and_balances(routes, edges, kept)
    names, amount, size = routes.accounts, graph.facts[0].units.decimal, len(graph.tails)
    rows = [(graph.tails[e], names[graph.heads[e]], routes.flows[e], e) for e in edges if e < size]
    kept |= {routes.tails[edge]: routes.flows[edge] for edge in edges if edge >= size}
    return tuple(
        Step(kind="edge", tail=names[vertex], head=head, amount=amount(units), position=edge)
        for vertex, head, units, edge in [*rows, *((v, None, n, -1) for v, n in kept.items())]
    )


def _payments_and_balances(
    routes: Routes, edges: list[int], kept: dict[int, int]
) -> tuple[Step, ...]:
    steps, payments, held = routes.steps, _payments(routes, set(edges)), Counter(kept)
    found = [steps.payment(at) for edge in edges for at in payments.get(edge, ())]
    for edge in set(edges).difference(payments):
        is_start = routes.tails[edge] == routes.source  # as when an origin is one period
        held[routes.graph.tails[edge] if is_start else routes.tails[edge]] += routes.flows[edge]
    events = dict[int, list[int]]()
    for at in takewhile(routes.until.__gt__, steps.touching(held) if held else ()):
        for period in steps.tails[at], steps.heads[at]:
            events.setdefault(period, []).append(at)
    for period, units in held.items():
        if units > min(routes.margin, len(events[period])):  # less is left over from rounding
            amount = routes.graph.facts[0].units.decimal(units)
            found.append(steps.balance(routes.accounts[period], events[period][-1], amount))
    return tuple(sorted(found, key=lambda step: (step.position, step.head is None, step.tail)))
