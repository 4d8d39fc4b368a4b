"""Graphs with cycles, through Neo4j."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.publishing import receipts

from ..graphs.test_depths import network
from ..strategies import cyclic_flows, flows
from ..support import REPRESENTATIONS, edges_of
from .test_round_trip import assert_same

CIRCLE = edges_of("s a 1, a b 10, b c 10, c a 9, c t 1")


def routes(rows):
    return sorted((tuple(row["vertices"]), row["excess"]) for row in rows)


@pytest.mark.slow
@settings(max_examples=12)
@given(cyclic_flows(), st.lists(cyclic_flows() | flows(), max_size=2), st.integers(1, 9))
@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_random_flows(db, representation, edges, others, rows_at_a_time):
    rows = [(*edge, index) for index, graph in enumerate([edges, *others]) for edge in graph]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(receipts, "ROWS_PER_TRANSACTION", rows_at_a_time)
        db.load(rows, dataset="walks", replace=True, cycles=True)
        db.enumerate("walks", representation=representation, slice_size=11)
    expected = safeflow.compute(rows, representation=representation, cycles=True)
    assert_same(db.paths("walks"), expected)

    def where(holds):
        return sorted((w.vertices, w.excess) for w in next(iter(expected)).paths if holds(w))

    def ask(query, **values):
        return db.query(query, dataset="walks", graph="0", **values)

    rebuilt = [row for row in db.query("rebuild", dataset="walks") if row["graph"] == "0"]
    assert routes(rebuilt) == routes(ask("safe_paths")) == where(lambda walk: True)
    tail, head, _ = edges[0]
    assert routes(ask("through_vertex", vertex=head)) == where(lambda w: head in w.vertices)
    through = [row for row in ask("through_edge", tail=tail, head=head) if row["edge"] == 0]
    assert routes(through) == where(lambda walk: 0 in walk.edges)
    for row in range(1, len(rebuilt) + 1):
        assert len(ask("path_picture", row=row)) == 1
    for walk in next(iter(expected)).paths:
        verdict = db.verify("walks", "0", walk.vertices)
        [answer] = ask("excess", vertices=walk.vertices)
        assert verdict.excess == answer["excess"] >= walk.excess
        assert (walk.vertices, walk.excess) in routes(ask("containing", vertices=walk.vertices))


def test_a_circle(db, cypher, name):
    db.load(CIRCLE, dataset=name, cycles=True)
    db.enumerate(name)
    assert cypher(
        "MATCH (d:FlowDataset {name: $name})-->()-->(p:SafePath {circular: true}) "
        "RETURN d.formatVersion, p.vertices, p.excess",
        name=name,
    ) == [[2, list("cabc"), 8]]
    round_and_round = db.query("containing", dataset=name, graph="0", vertices=list("bcabcab"))
    assert routes(round_and_round) == [(tuple("cabc"), 8)]
    assert db.verify(name, "0", list("cabca")).excess == 8
    assert not db.verify(name, "0", list("sabca")).safe
    db.draw(name, "0", picture := io.StringIO())
    assert picture.getvalue().count('class="track"') == 3
    assert "circle of 8: c a b c" in picture.getvalue()


@pytest.mark.parametrize(
    ("edges", "unique"),
    [("a b 4, b c 4, c a 4", 1), ("s a 3, a b 5, b a 2, b t 3", 0), ("s a 1, a a 9, a t 1", 0)],
)
def test_unique_decomposition(db, name, edges, unique):
    db.load(edges_of(edges), dataset=name, cycles=True)
    db.enumerate(name)
    assert len(db.query("unique_decomposition", dataset=name)) == unique


def test_depths(db, cypher, name):
    weighed = network(
        map(tuple, ["ab", "bc", "ax", "yx"]), {"a": 5, "b": 9.5, "c": 5, "x": 0, "y": 1, "z": 2}
    )
    graphs = [network([("p", "q", {"flow": 1})], {}), weighed, network([], {"alone": 1})]
    assert db.load(graphs, dataset=name).vertices == 9
    db.enumerate(name)
    assert_same(db.paths(name), safeflow.compute(graphs))
    assert db.verify(name, "1", list("abc")).excess == 0.5
    assert cypher(
        "MATCH (d:FlowDataset {name: $name})-->(g {index: 1}), (v:FlowVertex {name: 'b'}) "
        "WHERE v.id IN range(g.firstVertex, g.lastVertex) SET v.depth = v.depth + 1 "
        "RETURN d.formatVersion, d.repair, v.depth",
        name=name,
    ) == [[2, "slack", 10.5]]
    with pytest.raises(safeflow.InputError, match="vertex b has another depth"):
        db.enumerate(name)
