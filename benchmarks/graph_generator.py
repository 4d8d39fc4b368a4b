"""Generate flow graphs in Catfish format. The same shape and size always give the same file.

Usage: python -m benchmarks.graph_generator SHAPE SIZE > FILE
"""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise
from random import Random

EdgeFlows = dict[tuple[int, int], int]


def uniform(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Sum routes that each visit 30 random vertices, which gives very many short safe paths."""
    inner = range(1, size - 1)
    routes = ([0, *sorted(rng.sample(inner, 30)), size - 1] for _ in range(size // 10))
    yield _summed((route, rng.randrange(1000) + 1) for route in routes)


def braid(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Sum 24 routes that sometimes skip vertices, which gives long, overlapping safe paths."""

    def route() -> Iterator[int]:
        vertex = 0
        while vertex < size - 1:
            yield vertex
            vertex += rng.randrange(2, 13) if rng.random() < 0.03 else 1
        yield size - 1

    yield _summed((route(), _abundance(rng)) for _ in range(24))


def chain(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Make a single path of `size` vertices."""
    yield _summed([(range(size), 7)])


def comb(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Feed `size` edges into one long path, so the total length of the safe paths is quadratic."""
    teeth = [((0, tooth, size + 1), tooth) for tooth in range(1, size + 1)]
    yield _summed([*teeth, (range(size + 1, 2 * size + 1), sum(range(size + 1)))])


def genes(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Make `size` small splice graphs, each from a few transcripts that skip some exons."""
    for _ in range(size):
        exons = range(1, 2 + int(rng.expovariate(1 / 6)))
        transcripts = 1 + int(rng.expovariate(1 / 2))
        kept = ([exon for exon in exons if rng.random() < 0.8] for _ in range(transcripts))
        yield _summed(([0, *(route or [1]), exons.stop], _abundance(rng)) for route in kept)


def loci(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Make the graphs of `genes`. `catfish_lines` names their vertices by genomic regions."""
    return genes(size, rng)


def fan(size: int, rng: Random) -> Iterator[EdgeFlows]:
    """Make `size` routes of two edges from one source to one sink."""
    yield _summed(((0, middle, size + 1), middle) for middle in range(1, size + 1))


SHAPES = {shape.__name__: shape for shape in (uniform, braid, chain, comb, fan, genes, loci)}


def catfish_lines(shape: str, size: int) -> Iterator[str]:
    for number, flows in enumerate(SHAPES[shape](size, Random(1))):
        yield f"# graph number = {number} name = {shape}{number}\n{max(map(max, flows)) + 1}\n"
        name = partial(_region, number) if shape == "loci" else str
        yield from (f"{name(tail)} {name(head)} {flow}\n" for (tail, head), flow in flows.items())


def _region(gene: int, exon: int) -> str:
    start = 1 + 50_000 * (gene // 20) + 500 * exon
    return f"chr{1 + gene % 20}:{start}-{start + 149}:+"


def _summed(routes: Iterable[tuple[Iterable[int], int]]) -> EdgeFlows:
    """Add up weighted routes into the flow on each edge."""
    flows: EdgeFlows = defaultdict(int)
    for route, weight in routes:
        for edge in pairwise(route):
            flows[edge] += weight
    return flows


def _abundance(rng: Random) -> int:
    return 1 + int(rng.lognormvariate(4, 1.5))


if __name__ == "__main__":
    sys.stdout.writelines(catfish_lines(sys.argv[1], int(sys.argv[2])))
