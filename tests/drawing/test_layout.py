"""The general figure: where things stand, and how names and amounts are written."""

import io
import re
from itertools import combinations

import pytest
from hypothesis import given

import safeflow_neo4j as safeflow
from safeflow_neo4j.drawing.svg import text_width

from ..ledgers import PAYMENTS
from ..strategies import cyclic_flows, flows
from ..support import EXAMPLE, chain
from .figures import SVG, figure_of, parts, texts, tooltips


def boxes(figure):
    """Yield the left, top, right and bottom of each vertex and of each edge's label."""
    for vertex in parts(figure, "vertex"):
        x, y, width, height = (float(vertex[1].get(key)) for key in ("x", "y", "width", "height"))
        yield x, y, x + width, y + height
    for label in parts(figure, "flow"):
        x, y, half = float(label.get("x")), float(label.get("y")), text_width(label.text, 8) / 2
        yield x - half, y - 3, x + half, y + 3


def runs(figure):
    """Yield the straight stretches of the edges, as boxes with no height."""
    for edge in parts(figure, "edge"):
        for x0, y, x1 in re.findall(r"(\S+) (\S+) H (\S+)", edge[1].get("d")):
            left, right = sorted([float(x0), float(x1)])
            yield left, float(y), right, float(y)


def overlap(a, b):
    return a[0] + 0.5 < b[2] and b[0] + 0.5 < a[2] and a[1] < b[3] and b[1] < a[3]


def assert_legible(figure):
    solid = list(boxes(figure))
    assert not any(overlap(*pair) for pair in combinations(solid, 2))
    assert not any(overlap(run, box) for run in runs(figure) for box in solid)
    columns = sorted(float(vertex[1].get("x")) for vertex in parts(figure, "vertex"))
    assert all(after - before > 10 for before, after in combinations(columns, 2))


@given(flows() | cyclic_flows())
def test_nothing_overlaps(edges):
    assert_legible(figure_of(edges, cycles=True))


@pytest.mark.parametrize(
    "edges",
    [
        list(chain(400)),
        [(vertex, (vertex + 1) % 400, 1) for vertex in range(400)],
        [("a", "a", 1)] * 400,
        [("a", "b", 1)] * 400,
        [("hub", leaf, 1) for leaf in range(400)],
        [(tail, head, 1) for tail in range(20) for head in range(20)],
    ],
    ids=["chain", "ring", "loops", "parallel", "hub", "complete"],
)
def test_graphs_at_the_limit(edges):
    assert len(parts(figure_of(edges, cycles=True), "edge")) == 400


def test_long_names_stay_distinct_and_whole_in_tooltips():
    names = [f"first-national-bank-{side}-branch-of-the-city" for side in ("east", "west")]
    figure = figure_of([(*names, 1)])
    assert tooltips(figure, "vertex") == names
    [east], [west] = map(texts, parts(figure, "vertex"))
    assert "east" in east
    assert "west" in west
    assert len(east) <= 20


@pytest.mark.parametrize(
    ("amounts", "written"),
    [
        (["12000000", "350000"], ["12,000,000", "350,000"]),
        (["1234.56", "0.5"], ["1,234.56", "0.5"]),
        (["1234.56789012", "0.123456789"], ["1,235", "0.123"]),
        (["5300000000000000000000", "350000000000"], ["5.30e21", "3.50e11"]),
    ],
)
def test_one_way_to_write_amounts(amounts, written):
    figure = figure_of([("a", head, amount) for head, amount in zip("bc", amounts, strict=True)])
    assert [flow.text for flow in parts(figure, "flow")] == written
    assert all(texts(figure).count(amount) == 2 for amount in written)  # as flow and as excess


def test_a_graph_with_only_a_number_is_titled_after_its_file(tmp_path):
    assert figure_of(PAYMENTS, time="date").findtext(f"{SVG}title") == "payments.csv"
    (file := tmp_path / "two.csv").write_text("from,to,flow,graph\na,b,1,0\na,b,2,3\n")
    assert [texts(figure_of(file, name))[0] for name in "03"] == [
        "two.csv, graph 0",
        "two.csv, graph 3",
    ]


def test_an_unknown_graph_gets_names():
    with pytest.raises(safeflow.InputError, match="did you mean 'paper'"):
        figure_of(EXAMPLE, "papre")
    with pytest.raises(safeflow.InputError, match="it has 'paper', 'gene-a', 'gene-b'"):
        safeflow.read(EXAMPLE).draw("zzz", io.StringIO())
