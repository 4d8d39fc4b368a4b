"""Weights on vertices."""

from fractions import Fraction
from random import Random

import networkx as nx
import pytest
from hypothesis import given

import safeflow_neo4j as safeflow

from .. import references
from ..engine.test_walks import walks
from ..strategies import weighed_graphs
from ..support import computed, lines_by_graph, path_lines, real, refusal

NGRAPH = """# graph number = 0 name = one
#S a b
3
#NODES id flow
a 10
b 7
c 10
#EDGES u v flow
a b 1
a c 2
b c 1
"""


def network(pairs, depths, attribute="flow"):
    graph = nx.MultiDiGraph(list(pairs))
    graph.add_nodes_from((vertex, {attribute: depth}) for vertex, depth in depths.items())
    return graph


@pytest.mark.parametrize(
    ("pairs", "depths", "lines"),
    [
        ("ab ac bc", {"a": 10, "b": 7, "c": 10}, ["3 a c", "7 a b c"]),
        ("ax ay bx by", {"a": 8, "b": 2, "x": 7, "y": 3}, ["1 a y", "5 a x"]),
        ("ab bc", {"a": 5, "b": 10, "c": 5}, ["5 a b", "5 b c"]),
        ("ax ay bx by", {"a": 0.1 + 0.2, "b": 0.1, "x": 0.1, "y": 0.3}, ["0.2 a y"]),
    ],
)
def test_examples(pairs, depths, lines):
    graph = network(map(tuple, pairs.split()), depths, "depth")
    assert path_lines(safeflow.compute(graph, weight="depth")) == lines


@given(weighed_graphs())
def test_every_assignment(graph):
    source = network(*graph)
    pairs, depths = list(source.edges()), graph[1]
    flows = references.certain_flows(pairs, depths)
    edges = [(*pair, flow) for pair, flow in zip(pairs, flows, strict=True)]
    assert walks(safeflow, edges, "raw", source) == references.safe_walks(edges, depths=depths)


@pytest.mark.parametrize("seed", range(5))
def test_a_large_junction_against_maximum_flows(seed):
    rng = Random(seed)
    pairs = {(f"u{rng.randrange(25)}", f"v{rng.randrange(25)}") for _ in range(50)}
    depths = {vertex: rng.randint(1, 30) for pair in sorted(pairs) for vertex in pair}

    def passing(links):
        graph = nx.DiGraph(links)
        for vertex, depth in depths.items():
            graph.add_edge(*(("s", vertex) if vertex < "v" else (vertex, "t")), capacity=depth)
        return nx.maximum_flow_value(graph, "s", "t")

    certain = {pair: passing(pairs) - passing(pairs - {pair}) for pair in pairs}
    [graph] = safeflow.compute(network(sorted(pairs), depths))
    assert {p.vertices: Fraction(p.excess) for p in graph.paths} == {
        pair: flow for pair, flow in certain.items() if flow
    }


def test_edges_come_before_nodes():
    graph = network([("a", "b", {"flow": 2})], {"a": 9, "b": 9})
    assert path_lines(safeflow.compute(graph)) == ["2 a b"]


def test_ngraph(caplog):
    assert lines_by_graph(computed(NGRAPH * 2)) == [["3 a c", "7 a b c"]] * 2
    assert "nodes; it also has edges (see --weight)" in caplog.text
    assert lines_by_graph(computed(NGRAPH, weight="edges")) == [["1 a b c", "2 a c"]]


@pytest.mark.parametrize(
    ("old", "new", "options", "cause"),
    [
        ("b 7\n", "", {}, "line 8: the vertex b has no weight"),
        ("b 7", "b x", {}, "at vertex b, the flow 'x' is not a number"),
        ("b 7", "a 7", {}, "the vertex a has two weights"),
        ("b 7", "b 7 7", {}, "line 6: expected 'id flow'"),
        ("a c 2", "c a 2", {}, "--cycles"),
        ("", "", {"repair": "min-error"}, "for flows on edges"),
        ("", "", {"weight": "DP"}, "nodes or edges"),
    ],
)
def test_refusals(old, new, options, cause):
    assert cause in refusal(NGRAPH.replace(old, new), **options)


def test_real_ngraph():
    [graph] = safeflow.compute(real("assembly/multitrans.ngraph"))
    assert max(path.length for path in graph.paths) > 2
