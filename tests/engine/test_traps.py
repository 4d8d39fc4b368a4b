"""The paper's example, and each place where the paper or an easy reading of it misleads."""

import io

import pytest

import safeflow_neo4j as safeflow

from ..support import catfish, chain, comb, edges_of, path_lines, written

PAPER = (
    "a b 20, a c 10, b d 20, c d 10, d e 30, e f 25, e g 5,"
    "f h 25, g h 5, h i 30, i j 15, i k 15, j l 15, k l 15"
)

CASES = {
    "the paper's example": (
        PAPER,
        {},
        "15 a b d e f h i, 5 a c d e f h i, 5 d e g h i, 10 d e f h i j l, 10 d e f h i k l",
    ),
    "W-safe paths are not filtered safe paths": (
        PAPER,
        {"min_excess": 12},
        "15 a b d e f h i, 15 h i j l, 15 h i k l",
    ),
    "an excess of just W is enough": ("a b 2.5", {"min_excess": 2.5}, "2.5 a b"),
    "a forest's root need not be a source": (
        "a c 5, b c 5, c d 10, d f 10, e f 20, f t 30",
        {},
        "5 a c d f t, 5 b c d f t, 20 e f t",
    ),
    "a vertex occurs twice in one trie": (
        "5 2 218, 2 3 218, 5 4 158, 4 3 158, 3 0 212, 3 1 164",
        {},
        "158 5 4 3, 54 5 2 3 0, 6 5 2 3 1",
    ),
    "trimming stops at a node that another leaf needs": (
        "a c 1, b c 9, c d 10, d e 8, d f 2",
        {},
        "1 a c d, 7 b c d e, 1 b c d f",
    ),
    "single edges count": ("a c 5, b c 5, c d 5, c e 5", {}, "5 a c, 5 b c, 5 c d, 5 c e"),
    "unless two are asked for": ("a b 1, c d 2, d e 2", {"min_edges": 2}, "2 c d e"),
    "parallel edges are distinct": ("a b 2, a b 2, b c 4", {}, "2 a b c, 2 a b c"),
    "a zero flow is on no path": ("z a 0, a b 3, a c 0, b c 3, c d 0", {}, "3 a b c"),
    "and closes no cycle": ("s a 2, a b 2, b a 0, b b 0, b t 2", {}, "2 s a b t"),
    "nor does what rounding left of it": ("s a 2, a b 2, b a 4e-16, b t 2", {}, "2 s a b t"),
    "nor does a repair fill it": (
        "s a 2, a b 9, b a 0, b t 2",
        {"repair": "min-error"},
        "2 s a b t",
    ),
    "0.1 + 0.2 is 0.3": (
        "a c 0.1, b c 0.2, c d 0.3, d e 0.2, d f 0.1",
        {},
        "0.1 a c d, 0.1 b c d e, 0.1 c d f",
    ),
    "large flows stay exact": (
        "a c 999999999999999999, b c 1, c d 1000000000000000000",
        {},
        "999999999999999999 a c d, 1 b c d",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_case(package, representation, case):
    edges, options, expected = CASES[case]
    paths = package.compute(edges_of(edges), representation=representation, **options)
    assert path_lines(paths) == sorted(expected.split(", "))


def test_the_representative_edge_is_the_leftmost(package):
    paths = package.compute(edges_of(PAPER), representation="optimal")
    expected = ["10 d j l l", "10 d k l l", "15 a h i i", "5 a c d i", "5 d g h i"]
    assert sorted(written(paths, "compact").splitlines()[1:]) == expected
    # Both `a c` and `d f` are outweighed at their heads. Only from the first can it be rebuilt.
    edges = edges_of("a c 5, b c 6, c d 11, d f 11, e f 20, f t 31")
    [graph] = package.compute(edges, representation="optimal")
    assert {"".join(path.vertices): path.representative for path in graph.paths}["acdft"] == 0


@pytest.fixture(scope="module")
def million_edges():
    return catfish(chain(1_000_000)).encode()


def test_a_path_of_a_million_edges(representation, million_edges):
    paths = safeflow.compute(io.BytesIO(million_edges), representation=representation)
    assert path_lines(paths) == [" ".join(map(str, [7, *range(1_000_001)]))]


def test_uncompiled_code_does_not_recurse(package, representation):
    [graph] = package.compute(chain(20_000), representation=representation)
    assert [path.length for path in graph.paths] == [20_000]


def test_optimal_never_walks_a_path():
    """Written out, these paths would have ten billion edges."""
    paths = safeflow.compute(comb(100_000), representation="optimal")
    lines = written(paths, "compact").splitlines()[1:]
    assert len(lines) == 100_000
    assert "17 0 17 100001 200000" in lines


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"representation": "short"}, "not one of raw, concise, optimal"),
        ({"min_edges": 0}, "from 1"),
        ({"min_excess": -1}, "negative"),
        ({"min_excess": "nan"}, "not a finite number"),
    ],
)
def test_bad_options_are_refused_at_once(options, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        safeflow.compute("never read", **options)
