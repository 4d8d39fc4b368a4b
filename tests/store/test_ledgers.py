"""Ledgers, very large amounts and the answers of `trace`, in Neo4j."""

import io
from datetime import UTC, date, datetime

import pytest

import safeflow_neo4j as safeflow

from ..ledgers import ETHEREUM, PAYMENTS, as_csv, ethereum, random_ledger
from ..support import EXAMPLE, REPRESENTATIONS, written

VERTICES = (
    "MATCH (d:FlowDataset {name: $name})-[:HAS_GRAPH]->(g) "
    "MATCH (v:FlowVertex) WHERE v.id IN range(g.firstVertex, g.lastVertex) "
)
VERSION = "MATCH (d:FlowDataset {name: $name}) RETURN d.formatVersion"
ETHER = 10**18
WEI = [("a", "c", 70 * ETHER + 1), ("b", "c", 30 * ETHER), ("c", "d", 100 * ETHER + 1)]


def kept(db, name):
    columns = "origins", "targets", "least", "most", "paidOut"
    return [tuple(map(row.get, columns)) for row in db.query("traces", dataset=name)]


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_a_stored_ledger_gives_what_its_file_does(db, name, representation):
    rows = [(time // 5, *rest, f"g{time % 3}") for time, *rest in random_ledger(2, 300, 7, 50)]

    def table():
        return as_csv(rows, "time,from,to,amount,graph")

    db.load(table(), dataset=name, time="time")
    db.enumerate(name, representation=representation)
    expected = safeflow.compute(table(), time="time", representation=representation)
    assert written(db.paths(name)) == written(expected)
    for question in {"origins": "a0", "targets": "a1"}, {"targets": "a2", "graph": "g1"}:
        assert [*db.trace(name, **question)] == [*safeflow.trace(table(), time="time", **question)]


def test_periods_and_held_balances(db, cypher, name):
    db.load(PAYMENTS, dataset=name, time="date")
    periods = cypher(VERTICES + "AND v.account = 'Pool' RETURN v.name, v.since", name=name)
    assert sorted((period, since.to_native()) for period, since in periods) == [
        (f"Pool@2024-03-{day:02}", date(2024, 3, day)) for day in (1, 4, 11)
    ]
    held = VERTICES + "MATCH (v)-[f:FLOW {held: true}]->(w) RETURN v.name, w.name, f.flow"
    assert cypher(held, name=name) == [["Pool@2024-03-04", "Pool@2024-03-11", 500]]
    assert cypher(VERSION, name=name) == [[1]]


@pytest.mark.parametrize(
    ("time", "since"),
    [
        ("date('2024-03-01') + duration({days: n})", date(2024, 3, 2)),
        (
            "localdatetime('2024-03-01T10:00') + duration({nanoseconds: n})",
            datetime(2024, 3, 1, 10),
        ),
        (
            "datetime('2024-03-01T10:00[Europe/Berlin]') + duration({hours: n})",
            datetime(2024, 3, 1, 10, tzinfo=UTC),
        ),
        ("n", 1),
    ],
)
def test_a_query_with_times_links_every_period(db, cypher, name, time, since):
    cypher(
        "CREATE (a:Purse {name: 'a', of: $name}), (p:Purse {name: 'p', of: $name}) "
        "WITH * UNWIND [[1, p, a], [2, a, p]] AS row WITH row[0] AS n, row[1] AS x, row[2] AS y "
        f"CREATE (x)-[:PAID {{amount: 5, at: {time}}}]->(y)",
        name=name,
    )
    query = (
        "MATCH (x:Purse {of: $name})-[p:PAID]->(y) "
        "RETURN p.at AS at, x AS tail, y AS head, p.amount AS flow"
    )
    loaded = db.load_cypher(query, dataset=name, parameters={"name": name}, link=True, time="at")
    assert [note.kind for note in loaded.notes] == ["choice", "remark"]
    links = VERTICES + "MATCH (v)-[:STANDS_FOR]->(n) RETURN n.name, v.since ORDER BY v.rank"
    rows = cypher(links, name=name)
    assert [account for account, _ in rows] == ["p", "a", "p"]
    assert (rows[0][1] if time == "n" else rows[0][1].to_native()) == since

    options = {"link": True, "replace": True, "cycles": True}
    undated = db.load_cypher(query, dataset=name, parameters={"name": name}, **options)
    assert any("--time at" in note.message for note in undated.notes) == (time != "n")


def test_amounts_in_wei_are_stored_and_read_back(db, cypher, name):
    db.load(ethereum(), dataset=name, **ETHEREUM)
    db.enumerate(name, representation="optimal")
    expected = safeflow.compute(ethereum(), **ETHEREUM, representation="optimal")
    assert written(db.paths(name)) == written(expected)
    question = {"origins": "0xeb6c3fb5907f0c98c21652d926a8d52b007d9eb3"}
    found = db.trace(name, **question, write=True)
    assert [*found] == [*safeflow.trace(ethereum(), **ETHEREUM, **question)]
    assert f"off by up to {found[0].margin}" in found.notes[0].message
    assert kept(db, name)[0][2] == float(found[0].least)
    db.drop(name)


def test_large_amounts_are_verified_queried_and_edited(db, cypher, name):
    db.load(WEI, dataset=name)
    assert cypher(VERSION, name=name) == [[3]]
    assert db.verify(name, "0", "acd").excess == 70 * ETHER
    [row] = db.query("excess", dataset=name, graph="0", vertices="a c d")
    assert (row["safe"], row["excess"]) == (True, pytest.approx(70e18))
    cypher(VERTICES + "MATCH (v)-[f:FLOW]->() SET f.flow = f.flow / 3", name=name)
    db.enumerate(name)
    assert db.verify(name, "0", "bcd").excess == 10 * ETHER
    rows = db.query("through_vertex", dataset=name, graph="0", vertex="c")
    assert sorted(row["excess"] for row in rows) == pytest.approx([10e18, 70e18 / 3])


def test_answers_are_kept_once_and_only_if_asked(db, cypher, name):
    db.load(PAYMENTS, dataset=name, time="date")
    db.trace(name, origins="Alder", targets="Mill")
    assert kept(db, name) == []
    db.trace(name, origins="Alder", targets="Mill", write=True)
    db.trace(name, origins="Alder", write=True)
    db.trace(name, origins=["Birch", "Alder"], targets="Mill", write=True)
    db.enumerate(name)
    assert kept(db, name) == [
        (["Alder"], ["Pool"], 1000, 1000, 1000),
        (["Alder", "Birch"], ["Mill"], 900, 900, 1500),
        (["Alder"], ["Mill"], 400, 900, 1000),
    ]
    arrows = VERTICES + "MATCH (v)-[r]->(w) WHERE r.least > 0 RETURN type(r), v.name, w.name"
    assert sorted(cypher(arrows, name=name)) == [
        ["REACHED", "Alder", "Mill"],
        ["REACHED", "Alder", "Pool@2024-03-11"],
        ["REACHED_TOGETHER", "Alder", "Mill"],
        ["REACHED_TOGETHER", "Birch", "Mill"],
    ]
    assert cypher(VERSION, name=name) == [[3]]
    db.load(PAYMENTS, dataset=name, time="date", replace=True)
    assert kept(db, name) == []


def test_answers_go_when_an_edit_of_their_graph_is_followed(db, cypher, name):
    db.load([("a", "b", 5, "one"), ("a", "b", 7, "two")], dataset=name)
    db.trace(name, origins="a", targets="b", write=True)
    cypher(VERTICES + "AND g.name = 'one' MATCH (v)-[f:FLOW]->() SET f.flow = 6", name=name)
    assert [found.least for found in db.trace(name, origins="a", targets="b")] == [6, 7]
    with pytest.raises(safeflow.InputError, match="run `safeflow enumerate` again"):
        db.trace(name, origins="a", targets="b", write=True)
    db.enumerate(name)
    assert kept(db, name) == [(["a"], ["b"], 7, 7, 7)]


def test_stored_depths_are_refused_and_stored_paths_are_not(db, name):
    db.load(EXAMPLE.with_name("mixture.gfa"), dataset=name)
    with pytest.raises(safeflow.InputError, match="weighed by depths"):
        db.trace(name, origins="1+")
    text = "S\t1\tA\nS\t2\tC\nL\t1\t+\t2\t+\t0M\nP\tone\t1+,2+\t*\n"
    db.load(io.StringIO(text), dataset=name, replace=True)
    assert [found.least for found in db.trace(name, origins="1+")] == [1]
