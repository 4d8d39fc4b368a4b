"""What becomes of one dataset's safe paths in the graphs of another."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache, partial

from ..base.results import Comparison
from ..engine.path_chunk import PathChunk
from ..graphs.amounts import as_decimal
from ..graphs.assembly import other_strand
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Interval, Region, RegionIndex, exons_of
from .excess import GraphInfo
from .flow_lookup import FlowLookup
from .intron_chains import SplicedGraph

Finding = tuple[str, Decimal | None]
Judge = Callable[[Sequence[str]], Finding]

ABSENT: Finding = "absent", None


class OtherDataset:
    """Its graphs by name, and by place where they have coordinates."""

    def __init__(self, batches: Iterable[FlowLookup]) -> None:
        self._named: dict[str, list[tuple[FlowLookup, int]]] = {}
        self._placed = RegionIndex[Callable[[], SplicedGraph]]()
        self._has_places = False
        self._asked = Counter[str]()
        for flows in batches:
            coordinates = Coordinates(flows.batch)
            for graph, name in enumerate(flows.batch.graph_names):
                self._named.setdefault(name, []).append((flows, graph))
                if extent := coordinates.extent(graph):
                    self._placed.add(extent, partial(SplicedGraph, flows, coordinates, graph))
                    self._has_places = True

    def compare(self, batch: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[Comparison]:
        """Take the batches of a dataset in order."""
        names, coordinates = batch.vertex_names(0, batch.vertex_count), Coordinates(batch)
        graph = -1
        for chunk in chunks:
            for path in range(chunk.count):
                while chunk.start[path] >= batch.vertex_starts[graph + 1]:
                    graph += 1
                    judge = self._judge(batch, graph, names, coordinates)
                vertices = chunk.vertex_names(names, chunk.spell(path), chunk.length[path])
                # A circle's excess is that of going over its first edge again.
                verdict, other = judge(
                    [*vertices, vertices[1]] if chunk.circular[path] else vertices
                )
                yield Comparison(
                    graph_index=batch.graph_indexes[graph],
                    graph=batch.graph_names[graph],
                    vertices=tuple(vertices),
                    excess=as_decimal(chunk.excess[path], batch.scales[graph]),
                    verdict=verdict,
                    other_excess=other,
                )
        self._asked.update(batch.graph_names[graph + 1 :])

    def _judge(
        self, batch: GraphBatch, graph: int, names: list[str], coordinates: Coordinates
    ) -> Judge:
        """Where a name repeats, its first graph goes with the other's first, and so on."""
        name = batch.graph_names[graph]
        namesakes, turn = self._named.get(name), self._asked[name]
        self._asked[name] += 1
        by_name = _by_name(*namesakes[min(turn, len(namesakes) - 1)]) if namesakes else _nowhere
        extent = coordinates.extent(graph) if self._has_places else None
        if extent is None:
            return by_name
        others = [make() for make in self._placed.overlapping(extent)]
        if extent.chromosome is None:  # then only the name tells genes apart that overlap
            others = [other for other in others if other.terms.name == name] or others
        vertices = range(*batch.vertex_starts[graph : graph + 2])
        places = {names[v]: place for v in vertices if (place := coordinates.region(v))}
        return _by_introns(others, places, by_name)


def _nowhere(vertices: Sequence[str]) -> Finding:
    return ABSENT


def _by_name(flows: FlowLookup, graph: int) -> Judge:
    numbers, terms = {flows.names[v]: v for v in flows.vertices(graph)}, flows.terms(graph)

    def judge(vertices: Sequence[str]) -> Finding:
        if flows.batch.assembly and vertices[0] not in numbers:
            vertices = [other_strand(name) for name in reversed(vertices)]
        try:
            return _finding(flows.excess(list(map(numbers.__getitem__, vertices))), terms)
        except KeyError:
            return ABSENT

    return judge


def _by_introns(others: list[SplicedGraph], places: dict[str, Region], by_name: Judge) -> Judge:
    @cache
    def best(exons: tuple[Interval, ...]) -> Finding:
        findings = []
        for other in others:
            trail, missing = next(other.parts(exons))
            if trail and not missing:
                findings.append(_finding(trail.excess, other.terms))
        return max(findings, key=lambda finding: finding[1] or 0, default=ABSENT)

    def judge(vertices: Sequence[str]) -> Finding:
        pieces = sorted((p.start, p.end) for p in map(places.get, vertices) if p)
        return best(_core(pieces)) if pieces else by_name(vertices)

    return judge


def _core(pieces: list[Interval]) -> tuple[Interval, ...]:
    """Leave out how far the outer pieces reach, which depends on the sample."""
    first, last = pieces[0][1], pieces[-1][0]
    if len(pieces) == 1:
        first = last = (first + last) // 2
    return tuple(exons_of([(first, first), *pieces[1:-1], (last, last)]))


def _finding(excess: int, terms: GraphInfo) -> Finding:
    return "safe" if excess >= terms.threshold else "unsafe", as_decimal(excess, terms.scale)
