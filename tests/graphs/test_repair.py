"""Flows that do not balance, or balance only up to rounding."""

import io
import random
import re
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches

from ..strategies import unbalanced_flows
from ..support import (
    MOUSE,
    SRR,
    computed,
    edges_of,
    lines_by_graph,
    notes_on,
    path_lines,
    random_graphs,
    real,
    real_text,
    refusal,
)


def repaired(source):
    return list(read_batches(source, ReadingOptions(repair="min-error")))


def change(batch):
    pairs = zip(batch.flows, batch.observed or batch.flows, strict=True)
    return sum(abs(new - old) for new, old in pairs)


def balances(batch, flows):
    """Tell whether the flows balance at each vertex that the observed ones pass through."""
    edges = list(zip(batch.tails, batch.heads, flows, batch.observed or batch.flows, strict=True))
    inner = {t for t, _, _, seen in edges if seen} & {h for _, h, _, seen in edges if seen}
    return all(sum(f * ((h == v) - (t == v)) for t, h, f, _ in edges) == 0 for v in inner)


def edge_sets(source, **options):
    return [{path.edges for path in graph.paths} for graph in safeflow.compute(source, **options)]


def test_the_refusal_counts_and_offers_both_repairs():
    message = refusal(real(MOUSE).read_bytes())
    assert "graph 3 (Graph 3): flow is not conserved at vertex 9: 27 comes in and 28" in message
    assert re.search("12,500 of 15,877 graphs.*--repair slack.*--repair min-error", message)


def test_least_error_of_real_data(caplog):
    assert sum(map(change, repaired(real(MOUSE)))) == 796_187
    assert "balanced 12,500 of 15,877 graphs by changing flows by 796187" in caplog.text


@given(unbalanced_flows(vertices=5, edges=4, heaviest=2))
def test_no_smaller_change_balances(edges):
    [batch] = repaired(edges)
    assert min(batch.flows) >= 0
    assert balances(batch, batch.flows)
    observed = batch.observed or batch.flows
    for flows in product(*[range(7) if seen else [0] for seen in observed]):
        if sum(abs(new - old) for new, old in zip(flows, observed, strict=True)) < change(batch):
            assert not balances(batch, flows)


@given(unbalanced_flows())
def test_repaired_flows_need_no_further_repair(edges):
    [batch] = repaired(edges)
    [again] = repaired(list(zip(batch.tails, batch.heads, batch.flows, strict=True)))
    assert again.observed is None


@given(unbalanced_flows(vertices=14, edges=40, heaviest=10**15))
def test_the_change_is_that_of_another_solver(edges):
    inner = {t for t, _, flow in edges if flow} & {h for _, h, flow in edges if flow}
    problem = nx.MultiDiGraph()
    problem.add_nodes_from([*inner, "outside"], demand=0)
    for tail, head, flow in edges:
        leaves, enters = (v if v in inner else "outside" for v in (tail, head))
        problem.nodes[leaves]["demand"] += flow
        problem.nodes[enters]["demand"] -= flow
        problem.add_edge(enters, leaves, weight=1, capacity=flow)
        if any(f for t, _, f in edges if t == tail) and any(f for _, h, f in edges if h == head):
            problem.add_edge(leaves, enters, weight=1)
    assert change(*repaired(edges)) == nx.network_simplex(problem)[0]


@given(unbalanced_flows(), st.randoms(use_true_random=False))
def test_the_repair_does_not_depend_on_the_order_of_edges(edges, rng):
    one, other = edges, rng.sample(edges, len(edges))
    assert path_lines(safeflow.compute(one, repair="min-error")) == path_lines(
        safeflow.compute(other, repair="min-error")
    )


def test_shuffling_real_data_changes_no_path(caplog):
    def shuffled(edges):
        lines = edges[0].splitlines(keepends=True)
        return "".join(rng.sample(lines, len(lines)))

    rng, text = random.Random(0), real_text(MOUSE)
    other = re.sub(r"(?m)(^\d+ \d+ \S+\n)+", shuffled, text)
    assert other != text
    one, two = (lines_by_graph(computed(t, repair="min-error")) for t in (text, other))
    assert one == two
    assert "safe only for this repair" in caplog.text


def test_many_floating_point_edges_are_repaired_quietly(capfd):
    rng = random.Random(1)
    pairs = [(rng.uniform(1, 9), rng.uniform(1, 9)) for _ in range(200)]
    edges = [e for v, (a, b) in enumerate(pairs) for e in [("s", v, a), (v, "t", b)]]
    [batch] = repaired(edges)
    assert balances(batch, batch.flows)
    assert change(batch) / batch.facts[0].units.scale == pytest.approx(
        sum(abs(a - b) for a, b in pairs)
    )
    assert capfd.readouterr() == ("", "")


def test_repairs_of_decimals():
    edges = edges_of("a b 2.5, b c 9, c d 2.5")
    assert path_lines(safeflow.compute(edges, repair="min-error")) == ["2.5 a b c d"]
    assert path_lines(safeflow.compute(edges, repair="slack")) == ["2.5 a b c", "2.5 b c d"]


@pytest.mark.parametrize("divisor", [3, 7])
def test_dividing_real_flows_in_floating_point_keeps_the_paths(divisor):
    text = real_text(SRR)
    divided = re.sub(r"(?m)^(\d+ \d+) (\S+)$", lambda m: f"{m[1]} {float(m[2]) / divisor!r}", text)

    def routes(text):
        graphs = lines_by_graph(computed(text))
        return [sorted(line.partition(" ")[2] for line in lines) for lines in graphs]

    assert routes(divided) == routes(text)


def test_sums_of_arbitrary_floats_give_no_path_of_rounding_size():
    floats = random_graphs(5, 300, weight=lambda rng: rng.uniform(0.01, 1000))
    # The same walks, added up without rounding and scaled to whole numbers.
    exact = random_graphs(5, 300, weight=lambda rng: round(rng.uniform(0.01, 1000) * 2**40))
    assert edge_sets(floats) == edge_sets(exact)


def test_float_output_is_noted_with_the_edges_that_it_loses(caplog):
    text = f"a c 0.1\nb c 0.2\nc d {0.1 + 0.2}\nd e 0.2\nd f 0.1\na f {0.1 + 0.2 - 0.3}\n"
    assert lines_by_graph(computed(text)) == [["0.1 a c d", "0.1 b c d e", "0.1 c d f"]]
    lost, rounded = caplog.messages
    assert lost.endswith("rounding errors of the largest: a -> f in graph 0")
    assert rounded == "removed floating-point rounding errors from 1 of 1 graph"


HUGE = "5000000000000.123456789012345678"


@pytest.mark.parametrize("small", ["0.005", "0.33333333333333331"])
def test_a_small_flow_that_a_huge_one_swallows_is_reported(small):
    lost, margin = notes_on(f"a b {HUGE}\nx y {small}\ny z {small}\n")
    assert (lost.unit, lost.count, lost.first) == ("edge", 2, "x -> y in graph 0")
    assert margin.message.endswith("an excess of up to 10 is taken for 0")


@pytest.mark.parametrize(("comes", "goes"), [("9", "3.5"), ("100.50000000000001", "95")])
def test_a_huge_flow_hides_no_imbalance(comes, goes):
    text = f"a b {HUGE}\na y {comes}\ny z {goes}\n"
    assert f"at vertex y: {comes} comes in and {goes} goes out" in refusal(text)


def test_thirds_are_exact():
    edges = [(0, 1, 100 / 3), (0, 1, Fraction(200, 3)), (1, 2, 100)]
    assert path_lines(safeflow.compute(edges)) == [f"{100 / 3} 0 1 2", f"{200 / 3} 0 1 2"]


def test_short_decimals_are_never_rounded(caplog):
    assert "1000000 comes in and 1000000.000001 goes out" in refusal("a b 1e6\nb c 1000000.000001")
    assert "not conserved" in refusal(f"a b {1 / 3}\nb c {1.0001 / 3}\n")
    [graph] = safeflow.compute(io.StringIO("a b 123456789012345.678\n"))
    assert str(graph.paths[0].excess) == "123456789012345.678"
    assert not caplog.messages


def test_smoothing_never_cuts_a_stretch_and_keeps_what_was_read():
    edges = [(at, at + 1, flow) for at, flow in enumerate([9, 4, 9, 4, 9])]
    assert path_lines(safeflow.compute(edges, repair="slack")) == ["4 0 1 2 3", "4 2 3 4 5"]
    assert path_lines(safeflow.compute(edges, repair="smooth")) == ["4 0 1 2 3 4 5"]
    [batch] = read_batches(edges, ReadingOptions(repair="smooth"))
    assert (list(batch.flows), list(batch.observed)) == ([9, 4, 4, 4, 9], [9, 4, 9, 4, 9])
