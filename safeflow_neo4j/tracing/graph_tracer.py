"""Trace between given vertices of one graph, or list all that they certainly reach."""

from collections.abc import Sequence
from itertools import compress, count
from typing import NamedTuple

from ..base.errors import InputError
from ..base.progress import Progress
from ..base.results import Trace
from ..engine.search import Search
from ..graphs.batch import GraphBatch
from .bounds import Bounds
from .downstream import Downstream

Party = dict[str, list[int]]
"""Some accounts or vertices by name, each with its vertices."""


class Answer(NamedTuple):
    """A trace, with the vertices of its origins and its targets, counted within their graph."""

    trace: Trace
    origins: Party
    targets: Party


class GraphTracer:
    """Traces in a batch of one graph."""

    def __init__(self, graph: GraphBatch) -> None:
        self._graph, self._throughputs = graph, Search().network(graph).throughput
        self._paid: dict[tuple[str, ...], int] = {}

    def answers(self, origins: Party, targets: Party, progress: Progress) -> list[Answer]:
        if not (origins and targets):
            return self._listing(origins, targets, progress)
        starts, ends = _vertices(origins), _vertices(targets)
        if both := set(starts).intersection(ends):
            name = self._graph.accounts(0)[min(both)]
            raise InputError(f"{name!r} is both an origin and a target")
        progress("tracing", 0, None)
        bounds = self._bounds(starts, is_reversed=False)
        return [self._trace(origins, targets, bounds.least(ends), bounds.most(ends))]

    def _listing(self, origins: Party, targets: Party, progress: Progress) -> list[Answer]:
        """What leaves A and meets Z is also what leaves Z and meets A in the reversed graph."""
        bounds = self._bounds(_vertices(origins or targets), is_reversed=not origins)
        accounts, certain = self._graph.accounts(0), []
        candidates = vertices_by_name(accounts, {accounts[v] for v in bounds.route_everything()})
        for done, (name, vertices) in enumerate(candidates.items()):
            progress("finding accounts", done, len(candidates))
            if (least := bounds.least(vertices)) > self._graph.facts[0].units.margin:
                certain.append((least, name))
        found = []
        for done, (least, name) in enumerate(sorted(certain, key=lambda c: (-c[0], c[1]))):
            progress("tracing", done, len(certain))
            other = {name: candidates[name]}
            most = bounds.most(candidates[name])
            found.append(self._trace(origins or other, targets or other, least, most))
        return found

    def _bounds(self, starts: list[int], is_reversed: bool) -> Bounds:
        graph = self._graph
        tails, heads = (graph.heads, graph.tails) if is_reversed else (graph.tails, graph.heads)
        return Bounds(Downstream(tails, heads, graph.flows, self._throughputs, starts))

    def _trace(self, origins: Party, targets: Party, least: int, most: int) -> Answer:
        graph, units = self._graph, self._graph.facts[0].units
        trace = Trace(
            graph_index=graph.graph_indexes[0],
            graph=graph.graph_names[0],
            origins=tuple(origins),
            targets=tuple(targets),
            least=units.decimal(least if least > units.margin else 0),
            most=units.decimal(most),
            paid_out=units.decimal(self._paid_out(origins)),
            margin=units.decimal(units.margin),
        )
        return Answer(trace, origins, targets)

    def _paid_out(self, origins: Party) -> int:
        if (names := tuple(origins)) not in self._paid:
            graph, vertices = self._graph, set(_vertices(origins))
            edges = (edge for v in vertices for edge in graph.out_edges(v, v + 1))
            self._paid[names] = sum(graph.flows[e] for e in edges if graph.heads[e] not in vertices)
        return self._paid[names]


def vertices_by_name(names: Sequence[str], wanted: set[str]) -> Party:
    found: Party = {}
    for vertex in compress(count(), map(wanted.__contains__, names)):
        found.setdefault(names[vertex], []).append(vertex)
    return found


def _vertices(party: Party) -> list[int]:
    return sorted({vertex for vertices in party.values() for vertex in vertices})
