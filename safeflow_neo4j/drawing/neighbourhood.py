"""The part of a graph that is near a vertex, an account or a segment, and the paths through it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from heapq import heapify, heappop, heappush
from itertools import islice, pairwise, product

from ..base.results import SafePath
from ..graphs.arrays import NONE
from ..graphs.assembly import other_strand
from ..graphs.genome.regions import Interval
from .scene import Scene, Subject, natural

MAX_TRIED = 150
MAX_PARALLEL_EDGES = 3


class Neighbourhood:
    """`pieces` has the coordinates of a gene's vertices, and is empty for any other graph."""

    def __init__(self, subject: Subject, around: str, pieces: dict[str, Interval]) -> None:
        self._subject, self._names, self._pieces = subject, subject.names, pieces
        self._centres, graph = subject.called(around), subject.graph
        # All three list the heaviest edges first.
        self._heads: dict[int, list[int]] = defaultdict(list)
        self._tails: dict[int, list[int]] = defaultdict(list)
        self._between: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for edge in sorted(range(len(graph.flows)), key=lambda edge: -graph.flows[edge]):
            tail, head = graph.tails[edge], graph.heads[edge]
            self._heads[tail].append(head)
            self._tails[head].append(tail)
            self._between[tail, head].append(edge)

    def grown(self, fits: Callable[[Scene], bool]) -> Scene:
        """Add the nearest vertices one by one, and skip those with which the scene does not fit."""
        shown: list[int] = []
        for vertex, before in islice(self._nearest_first(), MAX_TRIED):
            if not shown or (before in shown and fits(self._scene([*shown, vertex]))):
                shown.append(vertex)
        return self._scene(shown)

    def _nearest_first(self) -> Iterator[tuple[int, int]]:
        """Yield each vertex with the one that it was reached from, by Dijkstra's algorithm.

        The search starts on a row without gaps: the periods of an account, or the pieces of a
        gene, where a gap would look like an intron. Lighter edges count as longer, so that no hub
        fills the part.
        """
        names, first = self._names, max(self._centres, key=self._degree)
        row = sorted(self._centres, key=lambda vertex: natural(names[vertex]))
        centres, seen = set(row), set()
        if is_on_axis := names[first] in self._pieces:
            row = [v for v, name in enumerate(names) if name in self._pieces]
            row.sort(key=lambda vertex: self._pieces[names[vertex]])
        middle, sides = row.index(first), (self._tails, self._heads)
        queue = [
            (4 * abs(i - middle), v, row[i + (i < middle) - (i > middle)])
            for i, v in enumerate(row)
        ]
        heapify(queue)
        ends = ([v for v in range(len(names)) if not side.get(v)] for side in sides)
        # A lone source or sink is near everything, so the search stops there.
        terminals = {found[0] for found in ends if len(found) == 1} - centres
        while queue:
            distance, vertex, before = heappop(queue)
            if vertex in seen:
                continue
            seen.add(vertex)
            yield vertex, before
            hop, per_rank = (1, 1) if vertex in centres else (12, 4)
            for side in () if is_on_axis or vertex in terminals else sides:
                others = dict.fromkeys(v for v in side[vertex] if v not in centres)
                for rank, other in enumerate(others):
                    heappush(queue, (distance + hop + per_rank * rank, other, vertex))

    def _degree(self, vertex: int) -> int:
        return len(self._tails[vertex]) + len(self._heads[vertex])

    def _scene(self, shown: list[int]) -> Scene:
        names, pairs = self._names, product(shown, repeat=2)
        inside = (e for pair in pairs for e in self._between.get(pair, [])[:MAX_PARALLEL_EDGES])
        scene = self._subject.scene(sorted(shown), sorted(inside))
        ends = [end for edge in scene.edges.values() for end in (edge.tail, edge.head)]
        border = {names[v] for v in shown if ends.count(names[v]) < self._degree(v)}
        return scene._replace(centres={names[v] for v in self._centres}, border=border)

    def paths_in(self, scene: Scene, paths: Iterable[SafePath]) -> list[SafePath]:
        """Return the paths that a scene can show, with those through its centres first."""
        on_axis = self._pieces.keys() & scene.vertices  # a gene's track needs no edge
        edges = scene.edges.keys()

        def remoteness(path: SafePath) -> tuple[bool, bool, Decimal]:
            is_outside = edges.isdisjoint(path.edges) and on_axis.isdisjoint(path.vertices)
            return is_outside, scene.centres.isdisjoint(path.vertices), -path.excess

        if self._subject.graph.assembly:  # only one of a walk and its mirror image is enumerated
            steps = {(edge.tail, edge.head): number for number, edge in scene.edges.items()}
            paths = (min(path, _mirrored(path, steps), key=remoteness) for path in paths)
        return sorted((path for path in paths if not remoteness(path)[0]), key=remoteness)


def _mirrored(path: SafePath, steps: dict[tuple[str, str], int]) -> SafePath:
    vertices = tuple(map(other_strand, reversed(path.vertices)))
    edges = tuple(steps.get(step, NONE) for step in pairwise(vertices))
    representative = path.length - 1 - path.representative
    return replace(path, vertices=vertices, edges=edges, representative=representative)
