"""Unfold isoforms into trees, whose maximal safe paths are exactly those isoforms.

Isoforms share their exons from the 3' end for as long as they agree, and no further. An edge's flow
is the support of the chain from that edge to the 3' end. So a path loses no excess on its way from
a leaf to the root, and its excess is its support.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...graphs.edge_list import EdgeList
from ...graphs.genome.regions import Region
from ...graphs.union_find import UnionFind
from .chains import Chains, Isoform, Place, neighbours, reads_in
from .junctions import Chain, Junction
from .pieces import Exon

Way = tuple[Chain, list[Exon]]
"""An isoform's junctions and exons, from the 3' end."""
SAME_END = 50
"""Isoforms share their last exon if its ends differ by at most this many bases."""


class _Branch(NamedTuple):
    """An exon that is `depth` edges from the root, with its edge and the isoforms that pass it."""

    head: bytes
    flow: int
    depth: int
    ways: list[Way]
    places: dict[Junction, list[Place]]
    """The pieces that hold the chain from the exon to the root, by their junction beyond it."""


def genes(isoforms: list[Isoform]) -> list[tuple[str, list[Isoform]]]:
    """Group the isoforms of each strand whose exons overlap."""
    strands = [_strand(isoform) for isoform in isoforms]
    exons = [(strands[n], *exon, n) for n, one in enumerate(isoforms) for exon in one.exons()]
    groups, reach, last = UnionFind(len(isoforms)), ("", 0), 0
    for strand, start, stop, number in sorted(exons):
        if (strand, start) < reach:
            groups.join(last, number)
        reach, last = max(reach, (strand, stop)), number
    found: dict[int, tuple[str, list[Isoform]]] = {}
    for number, isoform in enumerate(isoforms):
        found.setdefault(groups.root(number), (strands[number], []))[1].append(isoform)
    return list(found.values())


def _strand(isoform: Isoform) -> str:
    votes = sum(junction.votes for junction in isoform.chain)
    return "+" if votes > 0 else "-" if votes < 0 else "."


class Forest:
    """The `graph` of one gene. An exon's first vertex has its name, and others add `@2` and on."""

    def __init__(self, locus: Region, isoforms: list[Isoform], chains: Chains) -> None:
        self._locus, self._copies = locus, Counter[Exon]()
        self._step = 1 if locus.strand == "-" else -1  # towards the 5' end
        self.graph = EdgeList()
        self.graph.declare(allows_slack=True, is_unfolded=True)
        for tree in self._trees(isoforms):
            self._add_tree(tree, chains)
        starts, stops = zip(*self._copies, strict=True)
        self.start, self.graph.name = min(starts), self._name((min(starts), max(stops)))

    def _trees(self, isoforms: list[Isoform]) -> list[list[Isoform]]:
        """Group isoforms by their last exon, the strongest first. A shorter one stands alone."""
        trees: list[list[Isoform]] = []
        by_site: dict[int, list[list[Isoform]]] = {}
        for isoform in sorted(isoforms, key=lambda one: (-one.support, one.exons())):
            site = isoform.chain[0].start if self._step == 1 else isoform.chain[-1].stop
            alike = by_site.setdefault(site, [])
            if tree := next((tree for tree in alike if self._end_alike(tree[0], isoform)), None):
                tree.append(isoform)
            else:
                trees.append([isoform])
                alike.append(trees[-1])
        return trees

    def _end_alike(self, one: Isoform, other: Isoform) -> bool:
        apart = one.start - other.start if self._step == 1 else one.stop - other.stop
        return abs(apart) <= SAME_END and not (one.is_shorter or other.is_shorter)

    def _add_tree(self, tree: list[Isoform], chains: Chains) -> None:
        """Add the vertices from the root on, depth first, so that the strongest get plain names."""
        ways = [(one.chain[:: self._step], one.exons()[:: self._step]) for one in tree]
        waiting = [_Branch(b"", 0, 0, ways, chains.places)]
        while waiting:
            branch = waiting.pop()
            tail = self._vertex(branch.ways[0][1][branch.depth])
            if branch.depth:
                flow = tree[0].support if tree[0].is_shorter else branch.flow
                self.graph.add_edge(tail, branch.head, flow, 0)
            waiting += reversed(list(self._branches(tail, branch)))

    def _branches(self, vertex: bytes, below: _Branch) -> Iterator[_Branch]:
        by_junction: dict[Junction, dict[Exon, list[Way]]] = {}
        for chain, exons in below.ways:
            if below.depth < len(chain):
                by_exon = by_junction.setdefault(chain[below.depth], {})
                by_exon.setdefault(exons[below.depth + 1], []).append((chain, exons))
        depth = below.depth + 1
        for junction, by_exon in by_junction.items():
            onward = neighbours(below.places[junction], depth * self._step)
            flows = [_onward_reads(ways, depth, onward) for ways in by_exon.values()]
            # Reads that go no further count for the strongest of the exons beyond.
            flows[flows.index(max(flows))] += reads_in(below.places[junction]) - sum(flows)
            for ways, flow in zip(by_exon.values(), flows, strict=True):
                yield _Branch(vertex, flow, depth, ways, onward)

    def _vertex(self, exon: Exon) -> bytes:
        self._copies[exon] += 1
        copy = self._copies[exon]
        return (self._name(exon) + f"@{copy}" * (copy > 1)).encode()

    def _name(self, exon: Exon) -> str:
        first = self._locus.start
        return str(self._locus._replace(start=first + exon[0], end=first + exon[1] - 1))


def _onward_reads(ways: list[Way], depth: int, onward: dict[Junction, list[Place]]) -> int:
    junctions = {chain[depth] for chain, _ in ways if depth < len(chain)}
    return sum(reads_in(onward[junction]) for junction in junctions)
