"""Random flows with ties, parallel edges, zero flows, and several sources and sinks."""

from collections import Counter
from decimal import Decimal
from itertools import pairwise

from hypothesis import strategies as st


@st.composite
def flows(draw, vertices=12, walks=7, weights=(3, 40), units=("1", "0.1", "0.25")):
    """Add up weighted walks. A walk starts at 0 or 1 and ends at one of the last two vertices."""
    size = draw(st.integers(4, vertices))
    heaviest, unit = draw(st.sampled_from(weights)), Decimal(draw(st.sampled_from(units)))
    totals = Counter()
    for _ in range(draw(st.integers(1, walks))):
        inner = [v for v in range(2, size - 2) if draw(st.integers(0, 3)) < 3]
        walk = [draw(st.integers(0, 1)), *inner, size - 1 - draw(st.integers(0, 1))]
        weight = draw(st.integers(1, heaviest))
        for tail, head in pairwise(walk):
            totals[tail, head, draw(st.integers(0, 9)) == 9] += weight
    edges = [(tail, head, units * unit) for (tail, head, _), units in totals.items()]
    empty = draw(st.lists(st.tuples(*[st.integers(0, size - 1)] * 2), max_size=2))  # any way
    return _shuffled(draw, edges + [(tail, head, 0) for tail, head in empty], size)


@st.composite
def unbalanced_flows(draw, vertices=8, edges=14, heaviest=12):
    size = draw(st.integers(2, vertices))
    pairs = draw(st.lists(_pairs(size), min_size=1, max_size=edges))
    return _shuffled(draw, [(*pair, draw(st.integers(0, heaviest))) for pair in pairs], size)


@st.composite
def cyclic_flows(draw, vertices=6, walks=5, steps=6, weights=(2, 30)):
    """Add up weighted walks that wander freely: from a source to a sink, or back to their start."""
    size, heaviest = draw(st.integers(1, vertices)), draw(st.sampled_from(weights))
    totals = Counter()
    for _ in range(draw(st.integers(1, walks))):
        inner = draw(st.lists(st.integers(0, size - 1), min_size=1, max_size=steps))
        walk = [*inner, inner[0]] if draw(st.booleans()) else [size, *inner, size + 1]
        weight = draw(st.integers(1, heaviest))
        for tail, head in pairwise(walk):
            totals[tail, head, draw(st.integers(0, 9)) == 9] += weight
    return _shuffled(draw, [(*edge[:2], flow) for edge, flow in totals.items()], size + 2)


def unbalanced_cyclic_flows(vertices=5, edges=9):
    names = st.integers(0, vertices - 1).map(str)
    return st.lists(st.tuples(names, names, st.integers(0, 12)), min_size=1, max_size=edges)


def _pairs(size):
    return st.sets(st.integers(0, size - 1), min_size=2, max_size=2).map(sorted)


def _shuffled(draw, edges, size):
    """Hide the topological order."""
    names = draw(st.permutations([str(v) if v % 2 else f"v{v}" for v in range(size)]))
    return [(names[tail], names[head], flow) for tail, head, flow in draw(st.permutations(edges))]


@st.composite
def weighed_graphs(draw, vertices=5, edges=6, heaviest=4):
    """Return pairs of vertices, and a depth for each vertex."""
    names = st.integers(0, vertices - 1).map(str)
    pairs = draw(st.lists(st.tuples(names, names), min_size=1, max_size=edges))
    return pairs, {str(v): draw(st.integers(0, heaviest)) for v in range(vertices)}
