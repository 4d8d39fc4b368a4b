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


def test_computing_imports_no_large_library():
    script = (
        "import sys, safeflow_neo4j.cli.main; list(safeflow_neo4j.compute([(0, 1, 2)]));"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "safeflow_neo4j.engine.raw" in loaded
    assert not {"neo4j", "networkx", "pandas", "numpy", "ortools", "pygraphviz"} & {*loaded}
