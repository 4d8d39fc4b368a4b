"""Fold the copies of each exon, which the chains of long reads have, back into one gene."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from ..base.results import SafePath
from ..graphs.batch import GraphBatch, packed_names
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import without_copy_number


def folded(graph: GraphBatch, paths: Iterable[SafePath]) -> tuple[GraphBatch, Iterator[SafePath]]:
    """Return the gene, and the paths as they lie in it.

    The edges over one junction count different reads within a tree, but not from tree to tree. So
    a junction gets the largest sum of any tree, on the first of its edges.
    """
    names = list(map(without_copy_number, graph.vertex_names(0, graph.vertex_count)))
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
    region, roots = Coordinates(graph).region, list(range(len(names)))
    sums, junctions = Counter[tuple[tuple[int, int], int]](), {}
    for tail, head, flow in reversed(list(zip(graph.tails, graph.heads, graph.flows, strict=True))):
        left, right = sorted(filter(None, map(region, (tail, head))))
        junction, roots[tail] = (left.end, right.start), roots[head]
        junctions[names[tail], names[head]] = junction
        sums[junction, roots[tail]] += flow
    reads = {junction: total for (junction, _), total in reversed(sums.most_common())}
    edges = {edge: position for position, edge in enumerate(junctions)}
    name_text, name_starts = packed_names(numbers)
    gene = graph._replace(
        vertex_starts=array("i", [0, len(numbers)]),
        name_text=name_text,
        name_starts=name_starts,
        tails=array("i", [numbers[tail] for tail, _ in edges]),
        heads=array("i", [numbers[head] for _, head in edges]),
        flows=array("q", [reads.pop(junction, 0) for junction in junctions.values()]),
    )

    def in_gene(path: SafePath) -> SafePath:
        exons = tuple(map(without_copy_number, path.vertices))
        return replace(path, vertices=exons, edges=tuple(map(edges.__getitem__, pairwise(exons))))

    return gene, map(in_gene, paths)
