import io
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from .. import references
from ..strategies import unbalanced_flows
from ..support import edges_of, real, written


@settings(max_examples=25)
@given(unbalanced_flows(), st.randoms(use_true_random=False))
def test_verify_and_the_excess_query_follow_the_definition(db, edges, rng):
    edges = [(tail, head, f"{flow / 10}") for tail, head, flow in edges]
    db.load(edges, dataset="verified", repair="slack", replace=True)
    vertices = [rng.choice(edges)[0]]
    while onward := [head for tail, head, _ in edges if tail == vertices[-1]]:
        vertices.append(rng.choice(onward))
    path = [
        max((e for e, edge in enumerate(edges) if edge[:2] == step), key=lambda e: edges[e][2])
        for step in pairwise(vertices)
    ]
    expected = references.excess(edges, path)
    verdict = db.verify("verified", "0", vertices)
    assert (Fraction(verdict.excess), verdict.safe) == (expected, expected > 0)
    [row] = db.query("excess", dataset="verified", graph="0", vertices=vertices)
    assert (row["excess"], row["safe"]) == (float(expected), expected > 0)


def test_where_the_excess_runs_out(db, example):
    assert db.verify(example, "paper", list("acdeg")).runs_out_at == "e"
    assert db.verify(example, "paper", list("abdefhi"), min_excess=15).safe
    assert db.verify(example, "paper", list("abdefhi"), min_excess=15.5).runs_out_at == "e"
    assert db.verify(example, "paper", list("egh"), min_excess=6).runs_out_at == "e"


def test_parallel_edges_and_repeated_names(db, name):
    twins = "# graph number = 0 name = g\na b 1\na b 3\nb c 4\n# graph number = 1 name = g\na b 9\n"
    db.load(io.StringIO(twins), dataset=name)
    verdict = db.verify(name, "@0", list("abc"))
    assert (verdict.excess, verdict.parallel_edges) == (3, (("a", "b"),))
    with pytest.raises(safeflow.InputError, match="2 graphs are named 'g'; say which, as in @0"):
        db.verify(name, "g", list("ab"))
    [second] = db.verify_file(name, io.StringIO("# graph number = 1 name = g\n1 a b\n"))
    assert (second.graph_index, second.excess) == (1, 9)


@pytest.mark.parametrize(
    ("vertices", "cause"),
    [
        (["a", "b", "e"], "the graph 'paper' has no edge b -> e"),
        (["a", "B"], "has no vertex 'B'; did you mean 'b'"),
        (["a"], "at least two vertices"),
    ],
)
def test_paths_that_the_graph_does_not_have(db, example, vertices, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        db.verify(example, "paper", vertices)
    with pytest.raises(safeflow.InputError, match=f"line 2: .*{cause}"):
        list(db.verify_file(example, io.StringIO(f"1 a b\n1 {' '.join(vertices)}"), graph="paper"))


def test_text_output_verifies_as_safe(db, name):
    db.load([("exon 1", "#2", 2), *edges_of("x #2 1, #2 y 3")], dataset=name)
    db.enumerate(name)
    [graph] = db.paths(name)
    verdicts = db.verify_file(name, io.StringIO(written(db.paths(name))))
    assert [(v.vertices, v.excess) for v in verdicts] == [
        (p.vertices, p.excess) for p in graph.paths
    ]


def test_true_transcripts_are_certain_if_they_are_safe_paths(db, name):
    db.load(real("small_human.sg"), dataset=name)
    safe = {path.vertices for g in safeflow.compute(real("small_human.sg")) for path in g.paths}
    verdicts = list(db.verify_file(name, real("small_human.truth")))
    assert len(verdicts) == 42
    assert {verdict.safe for verdict in verdicts} == {True, False}
    assert all(verdict.safe == (verdict.vertices in safe) for verdict in verdicts)


def test_a_header_with_more_fields_finds_its_graph(db, name):
    db.load([("a", "b", 1, "g"), ("a", "b", 2, "g k = 31")], dataset=name)
    text = "".join(f"# graph number = 0 name = g {rest}\n1 a b\n" for rest in ("x = y", "k = 31"))
    assert [verdict.excess for verdict in db.verify_file(name, io.StringIO(text))] == [1, 2]
