"""The answers that `trace --write` keeps as nodes, and the payments behind an answer."""

import pytest

from ..ledgers import PAYMENTS
from .test_ledgers import VERSION, VERTICES, kept

NODES = "MATCH (t:FlowTrace) RETURN count(t)"
LINKS = (
    VERTICES + "MATCH (v)-[r:REACHED_TOGETHER|TRACED_FROM|TRACED_TO]-() RETURN count(DISTINCT r)"
)
NARROWER = [
    {"origins": "Alder", "held_at": "end"},
    {"origins": "Alder", "held_at": "2024-03-15"},
    {"origins": "Alder", "stop_at": "North"},
    {"origins": "Alder", "any_opening": True},
    {"payments": "3"},
]


def through_a_pool(db, name, size):
    origins, targets = (sorted(f"{side}{n}" for n in range(size)) for side in "at")
    edges = [(a, "pool", 1) for a in origins] + [("pool", t, 1) for t in targets]
    db.load(edges, dataset=name)
    return {"origins": origins, "targets": targets}


def test_each_question_keeps_its_own_answer_once(db, cypher, name):
    before = cypher(NODES)
    db.load(PAYMENTS, dataset=name, time="date")
    questions = [*NARROWER, {"origins": "Alder"}]
    for _ in range(2):
        found = [db.trace(name, targets="Mill", write=True, **asked)[0] for asked in questions]
    columns = "payments", "heldAt", "stopAt", "anyOpening", "least", "most"
    rows = [[row[column] for column in columns] for row in db.query("answers", dataset=name)]
    assert len(rows) == len(found)
    for t in found:
        assert [[*t.payments], t.held_at, [*t.stop_at], t.any_opening, t.least, t.most] in rows
    assert kept(db, name) == [(["Alder"], ["Mill"], 400, 900, 1000)]
    assert cypher(VERSION, name=name) == [[4]]
    db.drop(name)
    assert cypher(NODES) == before


@pytest.mark.parametrize(("size", "links", "version"), [(5, 25, 3), (6, 12, 4), (300, 600, 4)])
def test_many_names_get_one_link_each(db, cypher, name, size, links, version):
    question = through_a_pool(db, name, size)
    for _ in range(2):
        db.trace(name, **question, write=True)
    assert kept(db, name) == [(*question.values(), size, size, size)]
    assert cypher(LINKS, name=name) + cypher(VERSION, name=name) == [[links], [version]]
    cypher(VERTICES + "MATCH (v)-[f:FLOW]->() SET f.flow = 2", name=name)
    db.enumerate(name)
    assert list(db.query("answers", dataset=name)) == []


def test_an_answer_with_a_relationship_for_each_pair_is_replaced(db, cypher, name):
    question = through_a_pool(db, name, 6)
    cypher(
        VERTICES + "AND v.name IN $origins MATCH (v)-->()-->(w) SET d.formatVersion = 3 "
        "CREATE (v)-[:REACHED_TOGETHER {origins: $origins, targets: $targets, graph: g.id, "
        "least: 6, most: 6, paidOut: 6}]->(w)",
        name=name,
        **question,
    )
    before = kept(db, name)
    db.trace(name, **question, write=True)
    assert kept(db, name) == before == [(*question.values(), 6, 6, 6)]
    assert cypher(LINKS, name=name) == [[12]]


def test_the_payments_behind_each_answer(db, name):
    db.load(PAYMENTS, dataset=name, time="date")
    db.trace(name, origins=["Alder", "Birch"], targets="Mill", write=True)
    db.trace(name, origins="Alder", targets="Mill", write=True)
    db.trace(name, origins="Alder", targets="Mill", stop_at="North", write=True)
    behind = [list(db.query("answer_payments", dataset=name, row=row)) for row in (1, 2, 3, 4)]
    ids = [[payment["id"] for payment in payments] for payments in behind]
    assert ids == [[3, 4, 5, 6, 9, 10], [3, 5, 6, 9, 10], [3, 6, 10], []]
    assert behind[2][0]["shown"] == "3 of 3"
