"""Ledgers, very large amounts and the answers of `trace`, in Neo4j."""

import io
import re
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


PAYMENT = VERTICES + "AND v.name = 'Birch' MATCH (v)-[f:FLOW]->(w) "
HELD = VERTICES + "MATCH (v)-[f:FLOW {held: true}]->() "
PERIOD = VERTICES + "AND v.since = date('2024-03-01') AND v.name <> 'Shop' "
WAY_ON = "was edited: in graph 0 .*Undo that, or change the ledger's file .* load --replace"


def questions(db, name):
    """Return all that answers from a stored ledger, and that the edits below must not mislead."""
    path = ["Pool@2024-03-11", "Shop"]
    return [
        lambda: db.trace(name, origins="Cedar", targets="Shop")[0].least,
        lambda: db.trace(name, origins="Cedar", write=True)[0].least,
        lambda: db.verify(name, "0", path),
        lambda: list(db.verify_file(name, io.StringIO(f"1 {' '.join(path)}"), graph="0")),
        lambda: list(db.query("excess", dataset=name, graph="0", vertices=path)),
        lambda: list(db.paths(name)),
        lambda: db.draw(name, None, io.StringIO()),
        lambda: list(db.compare(name, "unedited ledger")),
        lambda: list(db.compare("unedited ledger", name)),
        lambda: db.enumerate(name),
    ]


@pytest.mark.parametrize(
    ("edit", "undo"),
    [
        (PAYMENT + "SET f.flow = 1500", PAYMENT + "SET f.flow = 500"),
        (PAYMENT + "SET f.flow = 500.5", PAYMENT + "SET f.flow = 500"),
        (PAYMENT + "SET f.flow = -1", PAYMENT + "SET f.flow = 500"),
        (HELD + "SET f.flow = 1500", HELD + "SET f.flow = 500"),
        (PAYMENT + "CREATE (v)-[:FLOW {flow: 1}]->(w)", PAYMENT + "WHERE f.flow = 1 DELETE f"),
        (PAYMENT + "DELETE f", None),
        (PAYMENT + "SET v.name = 'Beech', v.account = 'Beech'", None),
        (PAYMENT + "SET v.account = 'Cedar'", PAYMENT + "SET v.account = 'Birch'"),
        (PERIOD + "SET v.account = 'Puddle'", PERIOD + "SET v.account = 'Pool'"),
        (PERIOD + "REMOVE v.account", PERIOD + "SET v.account = 'Pool'"),
    ],
)
def test_an_edited_ledger_is_refused_until_it_is_restored(db, cypher, name, edit, undo, caplog):
    for dataset in name, "unedited ledger":
        db.load(PAYMENTS, dataset=dataset, time="date")
        db.enumerate(dataset)
    before = [ask() for ask in questions(db, name)]
    cypher(edit, name=name)
    for ask in questions(db, name):
        with pytest.raises(safeflow.InputError, match=WAY_ON):
            ask()
    db.load(PAYMENTS, dataset=name, time="date")
    assert "--replace" in caplog.messages[-1]
    if undo:
        cypher(undo, name=name)
    else:
        db.load(PAYMENTS, dataset=name, time="date", replace=True)
        db.enumerate(name)
    assert [ask() for ask in questions(db, name)] == before
    cypher(edit, name=name)
    db.drop(name)


@pytest.mark.parametrize(
    ("old", "new", "is_refused"),
    [("Birch,Pool,500", 1500, True), ("Pool,Shop,800", 900, True), ("South,Mill,400", 300, False)],
)
def test_an_edit_that_an_earlier_release_has_followed(db, cypher, name, old, new, is_refused):
    """That release renewed the digest and the derived properties, and kept the held balances."""
    payer, payee, amount = old.split(",")
    db.load(PAYMENTS, dataset=name, time="date")
    cypher(
        VERTICES + "AND v.account = $payer MATCH (v)-[f:FLOW {flow: $old}]->({account: $payee}) "
        "SET f.flow = $new",
        name=name,
        payer=payer,
        payee=payee,
        old=int(amount),
        new=new,
    )
    follow_as_before(cypher, name)
    if is_refused:
        with pytest.raises(safeflow.InputError, match=r"vertex Pool@\S+ holds another balance"):
            db.trace(name, origins="Cedar", targets="Shop")
    else:
        assert db.trace(name, origins="South", targets="Mill")[0].least == new
        db.enumerate(name)


def follow_as_before(cypher, name):
    cypher(
        VERTICES + "SET d.fingerprint = 'edited', g.digest = null "
        "WITH v, [(v)<-[f:FLOW]-() | f] AS ins, [(v)-[f:FLOW]->() | f] AS outs "
        "WITH *, [side IN [ins, outs] | reduce(n = 0, f IN side | n + f.flow)] AS sums "
        "SET v.throughputUnits = CASE WHEN sums[0] > sums[1] THEN sums[0] ELSE sums[1] END "
        "FOREACH (f IN ins | SET f.uniqueMaxIn = single(e IN ins WHERE e.flow >= f.flow)) "
        "FOREACH (f IN outs | SET f.uniqueMaxOut = single(e IN outs WHERE e.flow >= f.flow))",
        name=name,
    )


def test_right_balances_pass_the_check_for_earlier_edits(db, cypher, name):
    db.load(ethereum(), dataset=name, **ETHEREUM)
    question = {"origins": "0xeb6c3fb5907f0c98c21652d926a8d52b007d9eb3"}
    before = [*db.trace(name, **question)]
    cypher("MATCH (d:FlowDataset {name: $name}) SET d.fingerprint = 'edited'", name=name)
    assert [*db.trace(name, **question)] == before
    db.drop(name)


def test_two_spellings_that_an_earlier_release_has_kept_apart(db, cypher, name):
    db.load([("7", "z", 1), ("7.0", "z", 2)], dataset=name)
    cypher(VERTICES + "SET g.ledger = true, v.account = v.name", name=name)
    with pytest.raises(safeflow.InputError, match=r"'7' or '7\.0'; `safeflow load --replace`"):
        db.trace(name, origins="7.00")


def test_among_several_graphs_the_one_named_0_has_its_label(db, name):
    db.load([("a", "b", 5, "0"), ("x", "y", 7, "1")], dataset=name)
    for options in {}, {"graph": "0"}, {"write": True}:
        assert str(db.trace(name, origins="a", **options)[0]).startswith("In graph 0, of the 5")


@pytest.mark.parametrize(
    "amount",
    [str(10**23), "123456789012345678900000", "100000000000000000100000", "1.234567890123456789"],
)
def test_no_query_prints_false_digits(db, name, amount):
    db.load(as_csv([(1, "A", "B", amount), (2, "B", "Z", amount)]), dataset=name, time="time")
    db.enumerate(name, representation="concise")
    db.trace(name, origins="A", targets="Z", write=True)
    given = {"dataset": name, "graph": "0", "vertex": "B", "vertices": "A B Z"}
    given |= {"tail": "A", "head": "B", "id": "2"}
    for query in safeflow.queries():
        if re.search(r"Needs: .*(coordinates|links)|\$chromosome", query.cypher):
            continue
        table = db.query(query.name, **{k: v for k, v in given.items() if k in query.parameters})
        for format in "table", "tsv", "jsonl":
            numbers = set(re.findall(r"[\d.]{14,}(?:e\S+)?|[\d.]+e\+\d+", written(table, format)))
            numbers = {n for n in numbers if not (n.isdigit() and int(n) < 2**63)}  # ids and units
            if query.name != "excess_distribution":
                assert numbers <= {amount}, (query.name, format)
            if {"excess", "flow", "amount", "least", "intervals"} & {*table.columns}:
                assert amount in numbers, (query.name, format)


def test_stored_depths_are_refused_and_stored_paths_are_not(db, name):
    db.load(EXAMPLE.with_name("mixture.gfa"), dataset=name)
    with pytest.raises(safeflow.InputError, match="weighed by depths"):
        db.trace(name, origins="1+")
    text = "S\t1\tA\nS\t2\tC\nL\t1\t+\t2\t+\t0M\nP\tone\t1+,2+\t*\n"
    db.load(io.StringIO(text), dataset=name, replace=True)
    assert [found.least for found in db.trace(name, origins="1+")] == [1]
