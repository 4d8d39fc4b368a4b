"""Make splice graphs of transcripts. They balance, and each safe path lies within a transcript."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from math import gcd

from ...base.errors import InputError
from ...graphs.amounts import MAX_TOTAL_UNITS
from ...graphs.collector import Collector
from ...graphs.edge_list import TOO_MUCH_FLOW, EdgeList
from ...graphs.genome.regions import Region
from ...graphs.union_find import UnionFind
from ...graphs.units import Units
from .abundances import SCALE, Abundance
from .annotation import Transcript

GENES_IN_A_NAME = 5
SOURCE, SINK = -1, -2

Weighed = tuple[Transcript, Abundance]
Route = tuple[Transcript, Abundance, list[int]]
"""A transcript, its abundance, and the pieces that it is made of, from left to right."""


def collect_transcripts(weighed: list[Weighed], collector: Collector) -> Iterator[None]:
    """Add the graphs in the order of the genome, whatever the order of the file's lines."""
    strands: dict[tuple[str | None, str | None], list[Weighed]] = {}
    for transcript, abundance in weighed:
        key = transcript.region.chromosome, transcript.region.strand
        strands.setdefault(key, []).append((transcript, abundance))
    graphs = [graph for members in strands.values() for graph in _connected(members)]
    for extent, cuts, routes in sorted(graphs, key=lambda graph: graph[0]):
        _collect(extent, cuts, routes, collector)
        yield


def _connected(members: list[Weighed]) -> Iterator[tuple[Region, list[int], list[Route]]]:
    """Cut exons into pieces, and group transcripts that share one. Piece `p` is at `cuts[p]`."""
    exons = {exon for transcript, _ in members for exon in transcript.exons}
    cuts = sorted({cut for start, end in exons for cut in (start, end + 1)})
    pieces_of = {e: range(bisect_left(cuts, e[0]), bisect_left(cuts, e[1] + 1)) for e in exons}
    routes = [(t, a, [piece for exon in t.exons for piece in pieces_of[exon]]) for t, a in members]
    groups = UnionFind(len(cuts))
    for _, _, pieces in routes:
        for piece in pieces:
            groups.join(pieces[0], piece)
    graphs: dict[int, list[Route]] = {}
    for route in routes:
        graphs.setdefault(groups.root(route[2][0]), []).append(route)
    for first, its_routes in graphs.items():
        end = max(transcript.region.end for transcript, _, _ in its_routes)
        yield its_routes[0][0].region._replace(start=cuts[first], end=end), cuts, its_routes


def _collect(extent: Region, cuts: list[int], routes: list[Route], collector: Collector) -> None:
    genes = _genes(routes)
    graph = EdgeList(",".join(genes[:GENES_IN_A_NAME]) or str(extent))
    flows: Counter[tuple[int, int]] = Counter()
    names = {SOURCE: b"s", SINK: b"t"}
    for _, abundance, pieces in routes:
        along = reversed(pieces) if extent.strand == "-" else pieces
        for edge in pairwise([SOURCE, *along, SINK]):
            flows[edge] += abundance.units
        for piece in set(pieces).difference(names):
            names[piece] = str(extent._replace(start=cuts[piece], end=cuts[piece + 1] - 1)).encode()
    unit = max(10**places for places in range(7) if gcd(*flows.values()) % 10**places == 0)
    graph.declare(genes=tuple(genes), units=Units(SCALE // unit))
    try:
        for (tail, head), units in sorted(flows.items()):
            if units // unit > MAX_TOTAL_UNITS:
                raise InputError(TOO_MUCH_FLOW)
            graph.add_edge(names[tail], names[head], units // unit, 0)
    except InputError as error:
        collector.reject(graph, error)
    collector.add(graph)


def _genes(routes: list[Route]) -> list[str]:
    """Name the genes, the most abundant first. Their ids serve where none has a name."""
    names: Counter[str] = Counter()
    ids: Counter[str] = Counter()
    for transcript, abundance, _ in routes:
        if gene := transcript.gene_name or transcript.gene_id:
            (names if transcript.gene_name else ids)[" ".join(gene.split())] += abundance.units
    totals = names or ids
    return sorted(totals, key=lambda gene: (-totals[gene], gene))
