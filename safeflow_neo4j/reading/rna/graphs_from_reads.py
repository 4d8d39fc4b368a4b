"""Make splice graphs of a locus's reads. An edge's flow is the number of reads that cross it."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from heapq import heappop, heappush
from itertools import chain, pairwise
from typing import NamedTuple, Self

from ...base.errors import InputError
from ...graphs.amounts import parse_amount
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ...graphs.genome.regions import Region
from ...graphs.union_find import UnionFind
from ..alignments.cursor import Cursor
from .coverage import Coverage
from .pileup import Pileup

TOO_WEAK = "below --min-junction-reads or --min-junction-share"
DEAD_END = "into a part of an intron that leads nowhere"
REACH = 20
"""An aligner's error moves a splice site by at most this many bases."""

Bases = tuple[int, int]
"""A first base and the base after the last, counted from the start of the locus."""
Edges = dict[tuple[int, int], int]
"""The number of reads that go from one piece to another on its right."""


class JunctionFilter(NamedTuple):
    least_reads: int
    share: tuple[int, int]

    @classmethod
    def checked(cls, reads: object, share: object) -> Self:
        if not (str(reads).isdecimal() and len(str(reads)) < 19):
            raise InputError(f"--min-junction-reads is a whole number, not {reads!r:.40}")
        fraction = Fraction(parse_amount(str(share), "least share of a junction"))
        if fraction > 1:
            raise InputError(f"--min-junction-share is from 0 to 1, not {share}")
        return cls(max(int(str(reads)), 1), fraction.as_integer_ratio())

    def keeps(self, reads: int, rival: int) -> bool:
        return reads >= self.least_reads and reads * self.share[1] >= rival * self.share[0]


def collect_pileups(
    cursors: list[Cursor], junction_filter: JunctionFilter, collector: Collector
) -> Iterator[None]:
    pileup, mirrored = Pileup(cursors, collector.notes), []
    for is_complete in pileup:
        if is_complete:
            sides = list(pileup.coverages())
            kept = [_collect_locus(*side, junction_filter, collector) for side in sides]
            if len(kept) == 2 and _mirror_each_other(*kept):
                mirrored.append(sides[0][0]._replace(strand=None))
        yield
    for cursor in cursors:
        cursor.strands.report_untagged()
    if mirrored:
        collector.notes.remark(
            f"the two strands have nearly the same junctions in {len(mirrored):,} of the loci,"
            f" first in {mirrored[0]}, so the gene on one strand is probably false; the aligner may"
            " have taken antisense reads for sense ones, as minimap2 does with -uf"
        )
    collector.notes.remark(f"made splice graphs, with --repair {collector.repair or 'slack'}")


def _mirror_each_other(plus: list[Bases], minus: list[Bases]) -> bool:
    """Tell whether two sorted junctions of one strand, or its only one, lie on the other's."""
    twins = 0
    for start, stop in plus:
        first, last = (bisect_left(minus, (start + by,)) for by in (-REACH, REACH + 1))
        twins += any(abs(other - stop) <= REACH for _, other in minus[first:last])
    return twins > 0 and twins >= min(2, len(plus), len(minus))


def _collect_locus(
    locus: Region,
    coverage: Coverage,
    covered: list[Bases],
    junction_filter: JunctionFilter,
    collector: Collector,
) -> list[Bases]:
    """Add one strand's graphs, and return their junctions. Splice sites cut what is covered."""
    seen = coverage.introns()
    introns = _strong(seen, junction_filter)
    if weak := len(seen) - len(introns):
        first = _named(locus, *next(intron for intron in seen if intron not in introns))
        collector.notes.left_out("junction", TOO_WEAK, first, weak)
    sites = sorted({*chain.from_iterable(introns)})
    pieces = [
        piece
        for start, stop in covered
        if (within := sites[bisect_left(sites, start) : bisect_right(sites, stop)])
        for piece in pairwise(sorted({start, *within, stop}))
    ]
    edges, noise = _edges(pieces, introns, coverage, junction_filter)
    for reason, sites in noise.items():
        if sites:
            first = f"{locus.chromosome}:{locus.start + min(sites)}"
            collector.notes.left_out("unspliced step", reason, first, len(sites))
    groups = UnionFind(len(pieces))
    for left, right in edges:
        groups.join(left, right)
    graphs: dict[int, Edges] = {}
    for edge in sorted(edges):
        graphs.setdefault(groups.root(edge[0]), {})[edge] = edges[edge]
    for graph in graphs.values():
        _collect(locus, pieces, graph, collector)
    return list(introns)


def _strong(introns: dict[Bases, int], junction_filter: JunctionFilter) -> dict[Bases, int]:
    """Filter sorted junctions, comparing each with the strongest one that overlaps it."""
    enough = [
        (*intron, reads) for intron, reads in introns.items() if junction_filter.keeps(reads, 0)
    ]
    return {
        (start, stop): reads
        for (start, stop, reads), rival in zip(enough, strongest_rivals(enough), strict=True)
        if junction_filter.keeps(reads, rival)
    }


def strongest_rivals(introns: list[tuple[int, int, int]]) -> Iterator[int]:
    """For each sorted start, stop and count of reads, yield the largest count that overlaps it."""
    starts, counts = [start for start, _, _ in introns], [reads for _, _, reads in introns]
    earlier: list[tuple[int, int]] = []  # a heap, with the strongest on top
    for at, (start, stop, reads) in enumerate(introns):
        heappush(earlier, (-reads, stop))
        while earlier[0][1] <= start:
            heappop(earlier)
        yield max(-earlier[0][0], *counts[at : bisect_left(starts, stop)])


def _edges(
    pieces: list[Bases],
    introns: dict[Bases, int],
    coverage: Coverage,
    junction_filter: JunctionFilter,
) -> tuple[Edges, dict[str, list[int]]]:
    """Return the junctions and the unspliced steps, and the sites of the steps that are noise."""
    starting = {start: piece for piece, (start, _) in enumerate(pieces)}
    stopping = {stop: piece for piece, (_, stop) in enumerate(pieces)}
    junctions: Edges = {}
    leaving, arriving = Counter[int](), Counter[int]()
    for (start, stop), reads in introns.items():
        if stop in starting:  # else the alignment ends in its intron
            junctions[stopping[start], starting[stop]] = reads
            leaving[start] += reads
            arriving[stop] += reads
    onward: Edges = {}
    weak = []
    for site in starting.keys() & stopping.keys():
        reads = coverage.crossing(site)
        if junction_filter.keeps(reads, max(leaving[site], arriving[site])):
            onward[stopping[site], starting[site]] = reads
        elif reads:
            weak.append(site)
    degrees = Counter(chain(*junctions, *onward))
    dead = [edge for edge in onward if degrees[edge[0]] == 1 or degrees[edge[1]] == 1]
    for edge in dead:
        del onward[edge]
    return junctions | onward, {TOO_WEAK: weak, DEAD_END: [pieces[right][0] for _, right in dead]}


def _collect(locus: Region, pieces: list[Bases], edges: Edges, collector: Collector) -> None:
    names = {piece: _named(locus, *pieces[piece]).encode() for piece in {*chain(*edges)}}
    graph = EdgeList(_named(locus, pieces[min(names)][0], pieces[max(names)][1]))
    graph.declare(allows_slack=True)
    for (left, right), reads in edges.items():
        tail, head = (right, left) if locus.strand == "-" else (left, right)
        graph.add_edge(names[tail], names[head], reads, 0)
    collector.add(graph)


def _named(locus: Region, start: int, stop: int) -> str:
    return f"{locus.chromosome}:{locus.start + start}-{locus.start + stop - 1}:{locus.strand}"
