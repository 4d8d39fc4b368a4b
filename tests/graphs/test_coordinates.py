from itertools import pairwise

import pytest

from safeflow_neo4j.graphs.genome.coordinates import Coordinates
from safeflow_neo4j.graphs.genome.regions import Region, RegionIndex
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches


def coordinates(*names):
    edges = [(tail, head, 1) for tail, head in pairwise(names)]
    [batch] = read_batches(edges, ReadingOptions())
    return Coordinates(batch)


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("chr1:100-250:+", ("chr1", 100, 250, "+")),
        ("HLA-A*01:01:5-9:.", ("HLA-A*01:01", 5, 9, ".")),
        ("X:[9..5]-", ("X", 5, 9, "-")),
        ("(5, 9)", (None, 5, 9, None)),
        *((name, None) for name in ["(-1,-1)", "-1--1", "Sink", "7", "5-", ":5-9", "a5-9", "5.9"]),
        (f"1-{10**19}", None),
    ],
)
def test_names(name, place):
    assert coordinates(name, "t").region(0) == place


@pytest.mark.parametrize(
    ("names", "extent"),
    [
        (["s", "1:20-29:-", "1:1-9:-", "(-1,-1)"], ("1", 1, 29, "-")),
        (["(1, 2)", "(2, 3)"], None),
        (["1-9", "30-39", "20-29"], None),
        (["1:1-9", "2:20-29"], None),
        (["1-9", "x"], None),
        (["s", "t"], None),
    ],
)
def test_a_graph_lies_somewhere_only_if_it_runs_along_one_strand(names, extent):
    assert coordinates(*names).extent(0) == extent


def test_places_are_found_however_wide_they_are():
    index = RegionIndex()
    for place in ("chr1", 1, 10**12, "+"), ("1", 70_000, 70_009, "-"), ("2", 1, 10**6, "."):
        index.add(Region(*place), place[0])
    assert list(index.overlapping(Region("1", 70_009, 70_009))) == ["chr1", "1"]
    assert list(index.overlapping(Region(None, 1, 10**15, "-"))) == ["1", "2"]
