import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import safeflow_neo4j as safeflow

from ..support import path_lines

EDGES = [(1, "b c", 2.5), ("b c", 3, 2.5)]


def network(kind, attribute="flow", edges=EDGES):
    graph = kind(name="gene")
    graph.add_weighted_edges_from(edges, weight=attribute)
    return graph


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (EDGES, {}),
        (iter(EDGES), {}),
        ([[1, "b c", Decimal("2.5"), "g"], ["b c", 3, Fraction(5, 2), "g"]], {}),
        (network(nx.DiGraph), {}),
        ([network(nx.MultiDiGraph, "reads")], {"flow_attribute": "reads"}),
        (network(nx.DiGraph).edges, {}),
        (network(nx.DiGraph).edges(data="flow"), {}),
        (network(nx.DiGraph).in_edges(data=True), {}),
        (network(nx.DiGraph).adj, {}),
        (nx.to_dict_of_dicts(network(nx.DiGraph)), {}),
        (nx.get_edge_attributes(network(nx.DiGraph), "flow"), {}),
        (pd.DataFrame(EDGES), {}),
        (pd.DataFrame(EDGES, columns=["Source", "Target", "Weight"]), {}),
        (pd.DataFrame(EDGES, columns=["u", "v", "read"]), {"columns": ["u", "v", "read"]}),
    ],
)
def test_sources(source, options):
    assert path_lines(safeflow.compute(source, **options)) == ['2.5 1 "b c" 3']


def test_integer_names_stay_integers_beside_float_flows():
    frame = pd.DataFrame({"tail": [1], "head": [2], "flow": [0.5]})
    assert path_lines(safeflow.compute(frame)) == ["0.5 1 2"]


def test_a_multigraph_keeps_its_name_and_parallel_edges():
    [graph] = safeflow.compute(network(nx.MultiDiGraph, edges=[(0, 1, 2), (0, 1, 3)]))
    assert graph.name == "gene"
    assert sorted((path.edges, path.excess) for path in graph.paths) == [((0,), 2), ((1,), 3)]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (network(nx.Graph), "undirected"),
        (network(nx.Graph).edges(data="flow"), "undirected"),
        (network(nx.MultiGraph).edges, "undirected"),
        (network(nx.MultiDiGraph).edges(), "this view has no flows"),
        (network(nx.MultiDiGraph).edges([1], keys=True), "this view has no flows"),
        (list(network(nx.MultiDiGraph).edges(keys=True, data=True)), "give the graph"),
        (network(nx.DiGraph).nodes, "a NodeView has no edges"),
        ({"a": {"b": {"capacity": 3}}}, "no attribute 'flow'"),
        ({"a": ["b"]}, "expected {tail: {head: flow}}"),
        (network(nx.DiGraph, "weight"), r"no attribute 'flow' \(it has 'weight'\)"),
        (network(nx.DiGraph, edges=[(1, "1", 2)]), "written alike"),
        (pd.DataFrame(EDGES, columns=["u", "v", "w"]), "its columns are u, v, w"),
        (pd.DataFrame({"from": ["a"], "to": [None], "flow": [1]}), "row 1: the head is missing"),
        ([("a", "b", 1), ("b", "c")], r"row 2: expected \(tail, head, flow\)"),
        ([("a", "b", float("nan"))], "not a finite number"),
        ([("a", "b\x1b[2J", 1)], "control character"),
        ([], "no graph"),
        (7, "cannot be read from int"),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        list(safeflow.compute(source))


@pytest.mark.parametrize(
    "view",
    [
        lambda graph: graph.edges,
        lambda graph: graph.in_edges,
        lambda graph: graph.edges(keys=True),
        lambda graph: graph.edges(data="flow"),
        lambda graph: graph.edges(keys=True, data="flow"),
        lambda graph: graph.edges(keys=True, data=True),
        lambda graph: graph.adj,
        lambda graph: nx.get_edge_attributes(graph, "flow"),
        lambda graph: {0: {1: {0: 2, 1: 3}}, 1: {2: {0: 5}}, 2: {}},  # from network_simplex
    ],
)
def test_a_key_is_never_taken_for_a_flow(view):
    graph = network(nx.MultiDiGraph, edges=[(0, 1, 2), (0, 1, 3), (1, 2, 5)])
    assert path_lines(safeflow.compute(view(graph))) == ["2 0 1 2", "3 0 1 2"]


def test_keys_in_a_plain_list_are_pointed_out(caplog):
    list(safeflow.compute(list(network(nx.MultiDiGraph, edges=[(0, 1, 2), (0, 1, 3)]).edges)))
    assert "as the keys of a MultiDiGraph do" in caplog.text


def test_what_maximum_flow_returns():
    graph = network(nx.DiGraph, "capacity", [("s", "a", 3), ("a", "t", 2), ("s", "t", 1)])
    value, flows = nx.maximum_flow(graph, "s", "t")
    for source in flows, (value, flows), [flows]:
        assert path_lines(safeflow.compute(source)) == ["1 s t", "2 s a t"]


def test_computing_imports_no_large_library():
    script = (
        "import sys, safeflow_neo4j.cli.main; list(safeflow_neo4j.compute([(0, 1, 2)]));"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "safeflow_neo4j.engine.raw" in loaded
    assert not {"neo4j", "networkx", "pandas", "numpy", "pygraphviz"} & {*loaded}


@pytest.mark.parametrize("adds_up", [False, True])
def test_tuples_in_several_currencies_are_refused(adds_up):
    edges = [("a", "b", "$5"), ("a", "b", "$2"), ("a", "b", "€3")]
    with pytest.raises(safeflow.InputError, match="row 3: its flow is in €, and others are in"):
        list(safeflow.compute(edges, sum=adds_up))
