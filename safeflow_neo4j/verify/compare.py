"""Check whether one dataset's safe paths are also safe in the graphs of another."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache, partial

from ..base.results import Comparison
from ..engine.path_chunk import PathChunk
from ..graphs.assembly import other_strand
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Interval, Region, RegionIndex, exons_of
from .excess import GraphInfo
from .flow_lookup import FlowLookup
from .intron_chains import SpliceGraph

Finding = tuple[str, Decimal | None]
Judge = Callable[[Sequence[str]], Finding]

ABSENT: Finding = "absent", None


class OtherDataset:
    """The dataset to compare with. Its graphs are found by name, or by their coordinates."""

    def __init__(self, batches: Iterable[FlowLookup]) -> None:
        self._graphs_by_name: dict[str, list[tuple[FlowLookup, int]]] = {}
        self._graphs_by_region = RegionIndex[Callable[[], SpliceGraph]]()
        self._has_coordinates = False
        self._times_seen = Counter[str]()
        for flows in batches:
            coordinates = Coordinates(flows.batch)
            for graph, name in enumerate(flows.batch.graph_names):
                self._graphs_by_name.setdefault(name, []).append((flows, graph))
                if extent := coordinates.extent(graph):
                    make = partial(SpliceGraph, flows, coordinates, graph)
                    self._graphs_by_region.add(extent, make)
                    self._has_coordinates = True

    def compare(self, batch: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[Comparison]:
        """Yield a comparison for each path. Call this for a dataset's batches in their order."""
        names, coordinates = batch.vertex_names(0, batch.vertex_count), Coordinates(batch)
        graph = -1
        for chunk in chunks:
            for path in range(chunk.count):
                while chunk.start[path] >= batch.vertex_starts[graph + 1]:
                    graph += 1
                    judge = self._make_judge(batch, graph, names, coordinates)
                vertices = chunk.vertex_names(names, chunk.edges_offset(path), chunk.length[path])
                # A circle's excess is that of going over its first edge again.
                walk = [*vertices, vertices[1]] if chunk.circular[path] else vertices
                verdict, other = judge(walk)
                yield Comparison(
                    graph_index=batch.graph_indexes[graph],
                    graph=batch.graph_names[graph],
                    vertices=tuple(vertices),
                    excess=batch.facts[graph].units.decimal(chunk.excess[path]),
                    verdict=verdict,
                    other_excess=other,
                )
        self._times_seen.update(batch.graph_names[graph + 1 :])

    def _make_judge(
        self, batch: GraphBatch, graph: int, names: list[str], coordinates: Coordinates
    ) -> Judge:
        """Return a function that judges the paths of one graph in this dataset.

        If several graphs share a name, the first is paired with this dataset's first, and so on.
        """
        name = batch.graph_names[graph]
        namesakes, turn = self._graphs_by_name.get(name), self._times_seen[name]
        self._times_seen[name] += 1
        by_name = _name_judge(*namesakes[min(turn, len(namesakes) - 1)]) if namesakes else _absent
        extent = coordinates.extent(graph) if self._has_coordinates else None
        if extent is None:
            return by_name
        others = [make() for make in self._graphs_by_region.overlapping(extent)]
        if extent.chromosome is None:  # genes at the same bases then differ only by name
            others = [other for other in others if other.info.name == name] or others
        vertices = range(*batch.vertex_starts[graph : graph + 2])
        regions = {names[v]: region for v in vertices if (region := coordinates.region(v))}
        return _intron_judge(others, regions, by_name)


def _absent(vertices: Sequence[str]) -> Finding:
    return ABSENT


def _name_judge(flows: FlowLookup, graph: int) -> Judge:
    numbers, info = {flows.names[v]: v for v in flows.vertices(graph)}, flows.info(graph)

    def judge(vertices: Sequence[str]) -> Finding:
        if flows.batch.assembly and vertices[0] not in numbers:
            vertices = [other_strand(name) for name in reversed(vertices)]
        try:
            return _finding(flows.excess(list(map(numbers.__getitem__, vertices))), info)
        except KeyError:
            return ABSENT

    return judge


def _intron_judge(others: list[SpliceGraph], regions: dict[str, Region], by_name: Judge) -> Judge:
    @cache
    def best(exons: tuple[Interval, ...]) -> Finding:
        findings = []
        for other in others:
            match, missing = other.lookup(exons)
            if not missing:
                findings.append(_finding(match.excess if match else 0, other.info))
        return max(findings, key=lambda finding: finding[1] or 0, default=ABSENT)

    def judge(vertices: Sequence[str]) -> Finding:
        pieces = sorted((p.start, p.end) for p in map(regions.get, vertices) if p)
        return best(_without_outer_ends(pieces)) if pieces else by_name(vertices)

    return judge


def _without_outer_ends(pieces: list[Interval]) -> tuple[Interval, ...]:
    """Shrink the first and last piece to one base each: their outer ends depend on the sample."""
    first, last = pieces[0][1], pieces[-1][0]
    if len(pieces) == 1:
        first = last = (first + last) // 2
    return tuple(exons_of([(first, first), *pieces[1:-1], (last, last)]))


def _finding(excess: int, info: GraphInfo) -> Finding:
    return "safe" if excess >= info.threshold else "unsafe", info.units.decimal(excess)
