"""Find a transcript in a splice graph by its coordinates, however the graph cuts its exons."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Interval
from .flow_lookup import FlowLookup

Junction = tuple[int, int]
"""The last base of an exon, and the first of the next one on its right."""


class Match(NamedTuple):
    """Vertices from left to right. Where vertices overlap, the trail with most excess is meant."""

    excess: int
    vertices: tuple[int, ...]


class SplicedGraph:
    def __init__(self, flows: FlowLookup, coordinates: Coordinates, graph: int) -> None:
        self.flows, self.terms = flows, flows.terms(graph)
        vertices, batch = flows.vertices(graph), flows.batch
        self.places = {v: place for v in vertices if (place := coordinates.region(v))}
        self._junctions: dict[Junction, list[tuple[int, int]]] = {}
        self._touching: dict[int, list[int]] = {}
        self._leftwards = next(iter(self.places.values())).strand == "-"
        self._sources: dict[int, int | None] = dict.fromkeys(self.places)
        self._sinks = self._sources.copy()
        """Where a transcript can begin or end, with the dummy vertex beyond if there is one."""
        edges = [
            (batch.tails[e], batch.heads[e]) for e in batch.out_edges(vertices[0], vertices.stop)
        ]
        for tail, head in edges:
            if tail in self.places and head in self.places:
                self._add(tail, head)
        self._sources |= {head: tail for tail, head in edges if tail not in self.places}
        self._sinks |= {tail: head for tail, head in edges if head not in self.places}

    def along(self, trail: Match) -> Sequence[int]:
        """Return a trail's vertices in the direction of the edges."""
        return trail.vertices[::-1] if self._leftwards else trail.vertices

    def has_junction(self, junction: Junction) -> bool:
        return junction in self._junctions

    def parts(self, exons: Sequence[Interval]) -> Iterator[tuple[Match | None, Interval | None]]:
        """Yield each stretch of the intron chain that is here, with the intron or exon that is not.

        A lone exon has no such chain, and stands for itself.
        """
        if len(exons) == 1:
            [(start, end)] = exons
            holding = (v for v, place in self.places.items() if place.start <= start <= place.end)
            trail = max(self._run(map(self._alone, holding), end), default=None)
            yield trail, None if trail else exons[0]
            return
        trails: list[Match] = []
        for exon, (acceptor, _) in pairwise(exons):
            junction = exon[1], acceptor
            onward = self._cross(self._run(trails, exon[1]), junction)
            if not self.has_junction(junction):
                yield max(trails, default=None), (exon[1] + 1, acceptor - 1)
            elif not onward:
                if trails:
                    yield max(trails), exon
                lefts = (left for left, _ in self._junctions[junction])
                onward = self._cross(map(self._alone, lefts), junction)
            trails = onward
        yield max(trails, default=None), None

    def end_to_end(self, exons: list[Interval]) -> Sequence[int] | None:
        """Return the whole transcript's path, if the graph has both of its very ends."""
        lefts, rights = (self._sinks, self._sources)[:: 1 if self._leftwards else -1]
        firsts = (v for v in lefts if v in self.places and self.places[v].start == exons[0][0])
        trails = list(map(self._alone, firsts))
        for (_, donor), (acceptor, _) in pairwise(exons):
            trails = self._cross(self._run(trails, donor), (donor, acceptor))
        for trail in sorted(self._run(trails, exons[-1][1]), reverse=True):
            if trail.vertices[-1] in rights and self.places[trail.vertices[-1]].end == exons[-1][1]:
                inner = self.along(trail)
                whole = self._sources[inner[0]], *inner, self._sinks[inner[-1]]
                return [vertex for vertex in whole if vertex is not None]
        return None

    def _add(self, tail: int, head: int) -> None:
        self._sinks.pop(tail, None)
        self._sources.pop(head, None)
        self._leftwards = self.places[head].start < self.places[tail].start
        left, right = (head, tail) if self._leftwards else (tail, head)
        donor, acceptor = self.places[left].end, self.places[right].start
        if donor + 1 == acceptor:
            self._touching.setdefault(left, []).append(right)
        else:
            self._junctions.setdefault((donor, acceptor), []).append((left, right))

    def _alone(self, vertex: int) -> Match:
        return Match(self.flows.throughputs[vertex], (vertex,))

    def _extended(self, trail: Match, right: int) -> Match:
        left = trail.vertices[-1]
        flow = self.flows.largest[(right, left) if self._leftwards else (left, right)]
        return Match(trail.excess + flow - self.flows.throughputs[left], (*trail.vertices, right))

    def _cross(self, trails: Iterable[Match], junction: Junction) -> list[Match]:
        ending, edges = _best(trails), self._junctions.get(junction, ())
        return [self._extended(ending[left], right) for left, right in edges if left in ending]

    def _run(self, trails: Iterable[Match], base: int) -> list[Match]:
        """Go on unspliced, up to the vertex that has this base."""
        arrived, waiting = [], list(trails)
        while waiting:
            ending, waiting = _best(waiting), []
            for last, trail in ending.items():
                if self.places[last].end >= base:
                    arrived.append(trail)
                else:
                    waiting += [self._extended(trail, v) for v in self._touching.get(last, ())]
        return arrived


def _best(trails: Iterable[Match]) -> dict[int, Match]:
    """Keep one for each last vertex."""
    return {trail.vertices[-1]: trail for trail in sorted(trails)}
