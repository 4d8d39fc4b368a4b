"""Answer one question in one graph: about a pair of parties, or as a listing of accounts."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from heapq import heapify, heappop, heappush
from itertools import compress, count, filterfalse, islice, tee
from typing import NamedTuple

from ..base.account_names import IN, MINTED, OPENING, OVERDRAFT, REPAID
from ..base.progress import Progress
from ..base.results import Trace
from ..engine.search import Search
from ..graphs.batch import GraphBatch
from . import proofs
from .bounds import Bounds
from .downstream import Downstream
from .names import vertices_by_name
from .routes import Party, Question, Routes, vertices_of
from .scans import remainders
from .steps import Way

UNLISTED = "", OPENING, OVERDRAFT, REPAID


class Answer(NamedTuple):
    """A trace, with the vertices of its origins and its targets, counted within their graph."""

    trace: Trace
    origins: Party
    targets: Party
    touched: Callable[[], list[int]]
    """Finds the payments on the money's way."""


class GraphTracer:
    """Traces in a batch of one graph. After a listing, `unlisted` more accounts may have some."""

    def __init__(self, graph: GraphBatch, question: Question) -> None:
        self.graph, self._question, self.unlisted = graph, question, 0
        self._throughputs = Search().network(graph).throughput
        self._routes = Routes(graph, self._throughputs, question)

    def pair(self, explain: bool) -> Answer:
        routes, bounds = self._routes, Bounds(self._part)
        ends = routes.ends(self._question.targets)
        least, most = bounds.least(ends), bounds.most(ends)
        answer = self._answer(self._question, least, most)
        if not explain:
            return answer
        through, elsewhere = bounds.near_sides()
        amount = self.graph.facts[0].units.decimal
        openings = sorted(self.openings.items(), key=lambda opening: (-opening[1], opening[0]))
        starts = bytearray(len(through))  # where they are a cut, they are the plainest one
        trace = replace(
            answer.trace,
            through=proofs.cut(routes, starts if most == self._paid else through, ends, True),
            elsewhere=proofs.cut(routes, elsewhere if least else starts, ends, False),
            openings=tuple((name, amount(units)) for name, units in openings),
        )
        return answer._replace(trace=trace)

    def listing(
        self, possible: bool, limit: int | None, explain: bool, progress: Progress
    ) -> Iterator[Answer]:
        """Yield the accounts by their least, and then by name, each as soon as it is found."""
        bounds, question = Bounds(self._part), self._question
        limits = bounds.route_everything(self._owners())
        for name in (*UNLISTED, *self._own_names()):
            limits.pop(name, None)
        self.unlisted = len(limits)
        rows, ahead = tee(islice(self._ranked(bounds, limits, possible, progress), limit))
        mosts = bounds.mosts((self._ends(name), least) for name, least in ahead)
        for name, least in rows:
            self.unlisted -= 1
            row = question._replace(
                origins=question.origins or self._party(name),
                targets=question.targets or self._party(name),
            )
            if explain:
                yield GraphTracer(self.graph, row).pair(explain)
            else:
                yield self._answer(row, least, next(mosts))

    def way(self) -> Way:
        routes, is_pair = self._routes, self._question.origins and self._question.targets
        followed = proofs.positions(routes, [edge for edge in routes.starts if routes.flows[edge]])
        return Way(
            self.graph,
            followed,
            self._touched(self._question),
            self.pair(True).trace if is_pair else None,
        )

    @cached_property
    def openings(self) -> dict[str, int]:
        """The assumed opening balances of the accounts that the money can pass, in units."""
        graph, routes = self.graph, self._routes
        if self._question.any_opening or not graph.facts[0].periods:
            return {}
        accounts, passed = routes.accounts, memoryview(self._part.vertices)
        reached = set(map(accounts.__getitem__, filterfalse(routes.stops.__contains__, passed)))
        reached -= {IN, MINTED, *UNLISTED}
        amounts = remainders(graph.heads, graph.flows, self._throughputs)
        first = compress(count(), map(routes.margin.__lt__, amounts))
        return {accounts[v]: amounts[v] for v in first if accounts[v] in reached}

    @cached_property
    def _part(self) -> Downstream:
        routes, question = self._routes, self._question
        return (
            routes.forwards()
            if question.origins
            else routes.backwards(routes.ends(question.targets))
        )

    @cached_property
    def _paid(self) -> int:
        return sum(map(self._routes.flows.__getitem__, self._routes.starts))

    @cached_property
    def _vertices_by_account(self) -> Party:
        return vertices_by_name(self._routes.accounts, set(self._routes.accounts))

    def _party(self, account: str) -> Party:
        return {account: self._vertices_by_account[account]}

    def _ends(self, account: str) -> list[int]:
        """Return the vertices at which a listing counts money for an account."""
        party = self._party(account)
        return self._routes.ends(party) if self._question.origins else party[account]

    def _owners(self) -> list[str]:
        """Return the account that a listing has for each vertex, or else an empty name."""
        routes = self._routes
        if not (self._question.held_at and self._question.origins):
            return routes.accounts + [""] * (len(routes.throughputs) - len(routes.accounts))
        return [""] * len(routes.accounts) + [routes.accounts[v] for v in routes.holders] + [""]

    def _own_names(self) -> Iterator[str]:
        """Yield the accounts that a listing is about, unless it tells where their money is now."""
        question = self._question
        if not (question.payments or (question.held_at and question.origins)):
            own = vertices_of(question.origins or question.targets)
            for name in {self._routes.accounts[vertex] for vertex in own}:
                if own.issuperset(self._vertices_by_account[name]):
                    yield name

    def _ranked(
        self, bounds: Bounds, limits: dict[str, int], possible: bool, progress: Progress
    ) -> Iterator[tuple[str, int]]:
        """Work out the least of an account only when its limit is the largest amount left."""
        margin, certain = self._routes.margin, set()
        waiting = [(-limit, name, False) for name, limit in limits.items() if limit > margin]
        heapify(waiting)
        total = len(waiting)
        while waiting:
            negated, name, is_exact = heappop(waiting)
            progress("tracing", total - len(waiting) - 1, total)
            least = -negated if is_exact else bounds.least(self._ends(name))
            if least >= -negated:
                certain.add(name)
                yield name, least
            elif least > margin:
                heappush(waiting, (-least, name, True))
        yield from ((name, 0) for name in (sorted(limits.keys() - certain) if possible else ()))

    def _answer(self, question: Question, least: int, most: int) -> Answer:
        graph, routes, amount = self.graph, self._routes, self.graph.facts[0].units.decimal
        starts = () if self._question.origins else routes.payments_from(question.origins)
        trace = Trace(
            graph_index=graph.graph_indexes[0],
            graph=graph.graph_names[0],
            origins=tuple(question.origins),
            targets=tuple(question.targets),
            least=amount(least if least > routes.margin else 0),
            most=amount(most),
            paid_out=amount(self._paid + sum(map(routes.flows.__getitem__, starts))),
            margin=amount(routes.margin),
            payments=self._ids,
            held_at=question.held_at,
            stop_at=tuple(question.stops),
            any_opening=question.any_opening,
        )
        return Answer(trace, question.origins, question.targets, partial(self._touched, question))

    def _touched(self, question: Question) -> list[int]:
        """The row of a listing needs routes of its own, since it names one more party."""
        is_own = question is self._question
        routes = self._routes if is_own else Routes(self.graph, self._throughputs, question)
        return proofs.positions(routes, proofs.on_the_way(routes))

    @cached_property
    def _ids(self) -> tuple[str, ...]:
        ids = (self._routes.steps.payments.ids[at] for at in self._question.payments)
        return tuple(dict.fromkeys(map(str, ids)))
