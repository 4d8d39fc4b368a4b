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
    """A path that follows part of a transcript, with its vertices from left to right.

    Where vertices overlap, several paths can match. The one with the most excess counts.
    """

    excess: int
    vertices: tuple[int, ...]


class SpliceGraph:
    """One graph of a batch, with its edges indexed by their coordinates."""

    def __init__(self, flows: FlowLookup, coordinates: Coordinates, graph: int) -> None:
        self.flows, self.info = flows, flows.info(graph)
        vertices, batch = flows.vertices(graph), flows.batch
        self.regions = {v: region for v in vertices if (region := coordinates.region(v))}
        self._is_unfolded = batch.facts[graph].is_unfolded
        self._junctions: dict[Junction, list[tuple[int, int]]] = {}
        self._touching: dict[int, list[int]] = {}
        self._leftwards = next(iter(self.regions.values())).strand == "-"
        self._sources: dict[int, int | None] = dict.fromkeys(self.regions)
        self._sinks = self._sources.copy()
        """The vertices where a transcript can begin or end, each with its dummy vertex or None."""
        out_edges = batch.out_edges(vertices.start, vertices.stop)
        edges = [(batch.tails[edge], batch.heads[edge]) for edge in out_edges]
        for tail, head in edges:
            if tail in self.regions and head in self.regions:
                self._add_edge(tail, head)
        self._sources |= {head: tail for tail, head in edges if tail not in self.regions}
        self._sinks |= {tail: head for tail, head in edges if head not in self.regions}

    def in_edge_order(self, match: Match) -> Sequence[int]:
        """Return a match's vertices in the direction of the edges."""
        return match.vertices[::-1] if self._leftwards else match.vertices

    def lookup(self, exons: Sequence[Interval]) -> tuple[Match | None, Interval | None]:
        """Return the match of a whole chain, or else the first intron or exon that is missing.

        Both are None if an unfolded graph has all its introns, but on different branches.
        """
        match, missing = next(self._parts(exons))
        if missing and self._is_unfolded and len(exons) > 1:
            junctions = ((left[1], right[0]) for left, right in pairwise(exons))
            lacking = ((a + 1, b - 1) for a, b in junctions if (a, b) not in self._junctions)
            return None, next(lacking, None)
        return None if missing else match, missing

    def across_branches(self, exons: Sequence[Interval]) -> tuple[list[int], int]:
        """Return a vertex for each exon in edge order, and the one where the first branch ends."""
        edges = [self._junctions[left[1], right[0]][0] for left, right in pairwise(exons)]
        vertices = [edges[0][0], *(right for _, right in edges)][:: -1 if self._leftwards else 1]
        matches = list(self.matches(exons))
        if self._leftwards:
            matches = [
                one for at, one in enumerate(matches) if at + len(one.vertices) == len(exons)
            ]
        branch = self.in_edge_order(matches[0])
        return [*branch, *vertices[len(branch) :]], branch[-1]

    def matches(self, exons: Sequence[Interval]) -> Iterator[Match]:
        """Yield the parts of a chain that the graph has. On unfolded branches, they may overlap."""
        parts = self._parts(exons)
        if self._is_unfolded:
            parts = (next(self._parts(exons[at:])) for at in range(max(len(exons) - 1, 1)))
        return (match for match, _ in parts if match)

    def _parts(self, exons: Sequence[Interval]) -> Iterator[tuple[Match | None, Interval | None]]:
        """Split a transcript's intron chain at each intron or exon that the graph lacks.

        Yield the match for each part, or None if the part is empty, with the missing intron or exon
        that ends the part. A transcript with one exon has no introns, so the exon is matched.
        """
        if len(exons) == 1:
            [(start, end)] = exons
            holding = (v for v, r in self.regions.items() if r.start <= start <= r.end)
            match = max(self._extend_to(map(self._single_vertex, holding), end), default=None)
            yield match, None if match else exons[0]
            return
        matches: list[Match] = []
        for exon, (acceptor, _) in pairwise(exons):
            junction = exon[1], acceptor
            onward = self._extend_over(self._extend_to(matches, exon[1]), junction)
            if junction not in self._junctions:
                yield max(matches, default=None), (exon[1] + 1, acceptor - 1)
            elif not onward:
                if matches:
                    yield max(matches), exon
                lefts = (left for left, _ in self._junctions[junction])
                onward = self._extend_over(map(self._single_vertex, lefts), junction)
            matches = onward
        yield max(matches, default=None), None

    def end_to_end(self, exons: list[Interval]) -> Sequence[int] | None:
        """Return a path from a source to a sink that has exactly these exons, if there is one."""
        lefts, rights = (self._sinks, self._sources)[:: 1 if self._leftwards else -1]
        firsts = (v for v in lefts if v in self.regions and self.regions[v].start == exons[0][0])
        matches = list(map(self._single_vertex, firsts))
        for (_, donor), (acceptor, _) in pairwise(exons):
            matches = self._extend_over(self._extend_to(matches, donor), (donor, acceptor))
        for match in sorted(self._extend_to(matches, exons[-1][1]), reverse=True):
            last = match.vertices[-1]
            if last in rights and self.regions[last].end == exons[-1][1]:
                inner = self.in_edge_order(match)
                whole = self._sources[inner[0]], *inner, self._sinks[inner[-1]]
                return [vertex for vertex in whole if vertex is not None]
        return None

    def _add_edge(self, tail: int, head: int) -> None:
        self._sinks.pop(tail, None)
        self._sources.pop(head, None)
        self._leftwards = self.regions[head].start < self.regions[tail].start
        left, right = (head, tail) if self._leftwards else (tail, head)
        donor, acceptor = self.regions[left].end, self.regions[right].start
        if donor + 1 == acceptor:
            self._touching.setdefault(left, []).append(right)
        else:
            self._junctions.setdefault((donor, acceptor), []).append((left, right))

    def _single_vertex(self, vertex: int) -> Match:
        return Match(self.flows.throughputs[vertex], (vertex,))

    def _extended(self, match: Match, right: int) -> Match:
        left = match.vertices[-1]
        flow = self.flows.edge_flows[(right, left) if self._leftwards else (left, right)]
        return Match(match.excess + flow - self.flows.throughputs[left], (*match.vertices, right))

    def _extend_over(self, matches: Iterable[Match], junction: Junction) -> list[Match]:
        ending, edges = _best_by_last_vertex(matches), self._junctions.get(junction, ())
        return [self._extended(ending[left], right) for left, right in edges if left in ending]

    def _extend_to(self, matches: Iterable[Match], base: int) -> list[Match]:
        """Extend the matches over touching vertices, until they reach `base`. Drop the others."""
        arrived, waiting = [], list(matches)
        while waiting:
            ending, waiting = _best_by_last_vertex(waiting), []
            for last, match in ending.items():
                if self.regions[last].end >= base:
                    arrived.append(match)
                else:
                    waiting += [self._extended(match, v) for v in self._touching.get(last, ())]
        return arrived


def _best_by_last_vertex(matches: Iterable[Match]) -> dict[int, Match]:
    """Of the matches that end at the same vertex, keep the one with the most excess."""
    return {match.vertices[-1]: match for match in sorted(matches)}
