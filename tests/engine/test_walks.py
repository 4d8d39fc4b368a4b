"""Graphs with cycles."""

from fractions import Fraction
from math import factorial, prod

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from .. import references
from ..strategies import cyclic_flows, flows, unbalanced_cyclic_flows
from ..support import edges_of, lines_by_graph, path_lines, real, totals, written
from .test_properties import lengths, thresholds


def walks(package, edges, representation, source=None, **options):
    options |= {"representation": representation, "cycles": True}
    [graph] = package.compute(source or edges, **options)
    found = {}
    for walk in graph.paths:
        assert walk.vertices == (edges[walk.edges[0]][0], *(edges[e][1] for e in walk.edges))
        spelled = references.least_rotation(walk.edges) if walk.circular else walk.edges
        found[spelled, walk.circular] = Fraction(walk.excess)
    assert len(found) == len(graph.paths), "a walk came twice"
    return found


@pytest.mark.parametrize(
    ("edges", "lines", "circles"),
    [
        ("s a 3, a b 5, b a 2, b t 3", "1 s a b t, 2 a b a b", 0),
        ("s a 1, a b 10, b c 10, c a 9, c t 1", "1 s a b c, 1 a b c t, 8 c a b c", 1),
        ("a b 4, b c 4, c a 4", "4 a b c a", 1),
        ("s a 0.1, a a 0.3, a t 0.1", "0.1 s a, 0.1 a t, 0.2 a a", 1),
        ("s a 2, a b 2, b a 2, a t 2", "2 s a, 2 a b a, 2 a t", 0),
    ],
)
def test_examples(package, representation, edges, lines, circles):
    found = package.compute(edges_of(edges), representation=representation, cycles=True)
    assert path_lines(found) == sorted(lines.split(", "))
    assert written(found, "jsonl").count('"circular": true') == circles


@given(cyclic_flows(), thresholds, lengths)
def test_the_definition(package, representation, edges, min_excess, min_edges):
    options = {"min_excess": min_excess, "min_edges": min_edges}
    expected = references.safe_walks(edges, **options)
    assert walks(package, edges, representation, **options) == expected


@given(unbalanced_cyclic_flows(), thresholds)
def test_slack(package, representation, edges, min_excess):
    found = walks(package, edges, representation, repair="slack", min_excess=min_excess)
    assert found == references.safe_walks(edges, min_excess)


@given(cyclic_flows(vertices=4, walks=2, steps=4, weights=[2]))
def test_safe_means_in_every_decomposition(edges):
    assume(prod(factorial(int(t)) for t in references.throughputs(edges).values()) < 3000)
    decompositions = references.every_pairing(edges)
    for (walk, circular), excess in walks(safeflow, edges, "raw").items():
        if circular:
            rounds = [walk[at:] + walk[: at + 1] for at in range(len(walk))]
            assert max(references.least_weight(r, *decompositions) for r in rounds) == excess
            continue
        assert references.least_weight(walk, *decompositions) == excess
        for edge in range(len(edges)):
            for longer in (edge, *walk), (*walk, edge):
                assert references.least_weight(longer, *decompositions) == 0


@given(st.lists(cyclic_flows() | flows(), min_size=2, max_size=4))
def test_graphs_with_and_without_cycles_side_by_side(package, representation, graphs):
    def output(rows):
        found = package.compute(rows, representation=representation, cycles=True)
        return lines_by_graph(written(found, "compact")), lines_by_graph(written(found))

    together = output([(*edge, index) for index, edges in enumerate(graphs) for edge in edges])
    for index, edges in enumerate(graphs):
        assert tuple([lines[index]] for lines in together) == output(edges)


@given(flows())
def test_the_option_changes_nothing_for_a_graph_without_cycles(representation, edges):
    plain = safeflow.compute(edges, representation=representation)
    assert list(safeflow.compute(edges, representation=representation, cycles=True)) == list(plain)


def test_a_leaking_ring_is_one_circle():
    size, heavy = 200_000, 10**9
    ring = [(v, (v + 1) % size, heavy) for v in range(size)]
    leaks = [edge for v in range(size) for edge in (("s", v, 1), (v, "t", 1))]
    found = safeflow.compute(ring + leaks, representation="optimal", cycles=True)
    lines = written(found, "compact").splitlines()[1:]
    assert len(lines) == 2 * size + 1
    assert f"{heavy - size} 0 0 1 0" in lines


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("ecoli_debruijn_cyclic.graph", (15, 67, 422)),
        ("assembly/ecoli_five_genomes.graph", (523, 19_278, 15_509)),
    ],
)
def test_real_data(representation, file, expected):
    found = safeflow.compute(real(file), representation=representation, cycles=True)
    assert totals(found) == expected
