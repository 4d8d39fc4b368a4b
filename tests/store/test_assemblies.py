"""Assembly graphs, through Neo4j."""

import io
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from ..assemblies import RIGHT_TOTALS, gfa, gfa_of, mirrored, stranded_graphs
from ..support import REPRESENTATIONS, ROOT, real, totals, written
from .test_round_trip import assert_same
from .test_walks import routes

MIXTURE = ROOT / "examples" / "mixture.gfa"


@pytest.mark.slow
@settings(max_examples=15)
@given(stranded_graphs(), st.randoms(use_true_random=False), st.sampled_from(REPRESENTATIONS))
def test_random_graphs_answer_on_either_strand(db, graph, rng, representation):
    text = gfa_of(*graph, rng)
    db.load(io.StringIO(text), dataset="strands", replace=True)
    db.enumerate("strands", representation=representation)
    [stored] = db.paths("strands")
    assert [stored] == list(safeflow.compute(io.StringIO(text), representation=representation))

    def ask(query, **values):
        return db.query(query, dataset="strands", graph="0", **values)

    tail, head, _ = graph[0][0]
    through = [w for w in stored.paths if {tail, *mirrored([tail])} & set(w.vertices)]
    expected = sorted((walk.vertices, walk.excess) for walk in through)
    assert routes(ask("through_vertex", vertex=tail)) == expected
    on_edge = routes(ask("through_edge", tail=tail, head=head))
    assert on_edge == routes(ask("containing", vertices=[tail, head]))
    for walk in stored.paths:
        turned = mirrored(walk.vertices)
        [answer] = ask("excess", vertices=turned)
        assert db.verify("strands", "0", turned).excess == answer["excess"] >= walk.excess
        assert (walk.vertices, walk.excess) in routes(ask("containing", vertices=turned))


def test_contigs_and_what_a_vertex_has(db, cypher, name):
    db.load([MIXTURE, MIXTURE], dataset=name)
    db.enumerate(name, representation="optimal")
    expected = safeflow.compute([MIXTURE, MIXTURE], representation="optimal")
    assert_same(db.paths(name), expected)
    assert written(db.paths(name), "fasta") == written(expected, "fasta")

    lines = "S a AACC DP:f:2.5", "S b ACGG DP:f:3", "L a + b - 2M"
    db.load(io.StringIO(gfa(*lines)), dataset=name, replace=True)
    assert cypher(
        "MATCH (d:FlowDataset {name: $name})-->(g), (v:FlowVertex)-[f:FLOW]->(w) "
        "WHERE v.id IN range(g.firstVertex, g.lastVertex) "
        "RETURN d.formatVersion, v.depth, v.sequence, f.overlap, w.name, w.sequence",
        name=name,
    ) == [[2, 2.5, "AACC", 2, "b-", "CCGT"]]


@pytest.mark.parametrize(("link", "version"), [("L a + b + 0M", 1), ("L a + a - 0M", 2)])
def test_strands_that_meet_need_format_2(db, cypher, name, link, version):
    db.load(io.StringIO(gfa(f"{link} RC:i:1")), dataset=name)
    assert cypher("MATCH (d:FlowDataset {name: $n}) RETURN d.formatVersion", n=name) == [[version]]


@pytest.mark.slow
@pytest.mark.parametrize(("file", "reading", "search", "expected"), RIGHT_TOTALS)
def test_right_answers(db, name, file, reading, search, expected):
    db.load(real(f"assembly/{file}"), dataset=name, **reading)
    db.enumerate(name, **search)
    walks, vertices, excess = totals(db.paths(name))
    assert (walks, vertices, round(excess, 5)) == (*expected[:2], Decimal(expected[2]))
    assert sum(len(row["vertices"]) for row in db.query("rebuild", dataset=name)) == vertices
    in_memory = safeflow.compute(real(f"assembly/{file}"), **reading, **search)
    assert written(db.paths(name), "fasta") == written(in_memory, "fasta")


def test_an_empty_sequence_is_stored_apart_from_a_missing_one(db, name):
    lines = "S a ACGT DP:f:1", "S b * LN:i:0 DP:f:1", "S c TT DP:f:1", "S d * DP:f:1"
    links = "L a + b - 0M", "L b - c + 0M", "L c + d + 0M"
    db.load(io.StringIO(gfa(*lines, *links)), dataset=name)
    db.enumerate(name)
    assert written(db.paths(name), "fasta").splitlines()[1:] == ["ACGTTT"]
