"""Formats of other fields: read right, or refused by name."""

import io
import zipfile

import networkx as nx
import numpy as np
import pytest

from ..support import computed, lines_by_graph, refusal

PATHS = [["2.5 s a t"]]


def saved(write, kind=nx.DiGraph, **attributes):
    graph = kind()
    nx.add_path(graph, "sat", **attributes)
    write(graph, file := io.BytesIO())
    return file.getvalue()


def workbook():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("xl/workbook.xml", "<workbook/>")
    return file.getvalue()


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_edgelist])
def test_the_choice_of_attribute(write, caplog):
    assert lines_by_graph(computed(saved(write, flow=2.5, weight=9))) == PATHS
    assert "took the attribute 'flow' for the flow; it also has weight" in caplog.text
    assert lines_by_graph(computed(saved(write, weight=np.float64(2.5), capacity=9))) == PATHS
    assert "took the attribute 'weight' for the flow" in caplog.text
    unclear = saved(write, reads=2.5, weight=9, count=1)
    assert "choose with --weight from" in refusal(unclear)
    assert lines_by_graph(computed(unclear, weight="reads")) == PATHS
    assert "edge 1: s -> a has no attribute 'depth'" in refusal(unclear, weight="depth")
    assert "no number named 'flow'; give them one" in refusal(saved(write))


@pytest.mark.parametrize(
    "text",
    [
        'digraph {\ns -> a [label = "2.5"];\na -> t [label = "2.5"];\n}',
        '// drawn\n/* by\nus */ strict digraph "g 1"\n{ s -> a -> t [flow=2.5, label=x] }',
        "digraph G { edge [weight=2.5]; subgraph x { s -> a } a -> t }",
        '<graphml><key id="k" for="edge" attr.name="flow"><default>2.5</default></key><graph>'
        '<edge source="s" target="a"/><edge source="a" target="t"/></graph></graphml>',
    ],
)
def test_dialects(text):
    assert lines_by_graph(computed(text)) == PATHS


def test_every_graph_of_a_dot_file_is_read():
    text = "digraph one { a -> b [flow=1]; a -> b [flow=2] }\ndigraph { é -> b [flow=3] }"
    assert lines_by_graph(computed(text)) == [["1 a b", "2 a b"], ["3 é b"]]
    assert computed(text).startswith("# graph number = 0 name = one\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("graph { a -- b [flow=1] }", "DOT graph is undirected"),
        ("digraph { a -> <> [flow=1] }", "a vertex has an empty name"),
        ("digraph { a -> [ }", "Graphviz cannot parse it"),
        (saved(nx.write_graphml, nx.Graph, flow=1), "GraphML is undirected"),
        (saved(nx.write_graphml, flow=1)[:-20], "GraphML, but malformed"),
        ("exon 1 exon 2 {'flow': 1}", "line 1: in a NetworkX edge list"),
        (saved(nx.write_gml, flow=1), "GML, which is not read; read it with NetworkX's `read_gml`"),
        (saved(nx.write_gexf, flow=1), "GEXF"),
        (saved(nx.write_pajek, weight=1), "Pajek"),
        ("H\tVN:Z:2.0\nS\ta\t10\t*\n", "GFA 2, which is not read; turn it into GFA 1"),
        ("S\ta\t10\t*\nE\t*\ta+\ta+\t10$\t10$\t0\t0\t0M\n", "GFA 2"),
        (">EDGE_1_length_4_cov_5.0:EDGE_2_length_4_cov_5.0';\nACGT\n", "FASTG"),
        ("2\t90\t31\t1\nNODE\t1\t4\t20\t20\t0\t0\nACGT\nACGT\n", "LastGraph"),
        ("chr1\t14830\t14969\t2\t2\t1\t12\t140\t38\n", "STAR's SJ.out.tab"),
        (workbook(), "a workbook; save its edges as CSV"),
        (b"\x28\xb5\x2f\xfd\x04\x58\0\0", "Zstandard"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_refusals(content, cause):
    assert cause in refusal(content)
