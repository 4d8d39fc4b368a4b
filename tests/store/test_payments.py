"""A ledger's payments in Neo4j, and the pictures of them."""

import io
from decimal import Decimal
from urllib.parse import parse_qs, urlsplit

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.graphs.ledger import label
from safeflow_neo4j.reading.reader import read_batches

from ..ledgers import ETHEREUM, PAYMENTS, as_csv, ethereum, random_ledger
from .test_ledgers import VERSION, VERTICES

PAYMENT = VERTICES + "AND v.name = 'Birch' MATCH (v)-[p:FLOW_PAYMENT]->(w) "
OPENING = "account,amount\nPool,50.5"
WITH_IDS = "time,from,to,amount,ref"


def payments_in(batches):
    found = [facts.periods.payments for batch in batches for facts in batch.facts]
    return [
        p and (list(p.edges), p.amounts, p.places, list(map(label, p.times)), list(p.ids))
        for p in found
    ]


def pulled(db, name):
    batches, _ = db.graphs(name)._holder.chosen(None, with_payments=True)
    return payments_in(batches)


def in_graphs():
    rows = [(time // 5, *rest, f"g{time % 3}") for time, *rest in random_ledger(2, 300, 7, 50)]
    return as_csv(rows, "time,from,to,amount,graph")


def awkward():
    amounts = ["0.1", 2**63, 2**63 - 1, "1.234567890123456789", f"0.{'0' * 17}1", 10**30 + 1]
    rows = [
        (f"2024-03-01T10:00:00.00000000{n}Z", "a", "b", a, "é 1") for n, a in enumerate(amounts)
    ]
    return as_csv(rows, WITH_IDS)


CASES = {
    "graphs": lambda: (in_graphs(), {"time": "time"}),
    "wei": lambda: (ethereum(), ETHEREUM),
    "awkward": lambda: (awkward(), {"time": "time", "id": "ref"}),
    "opening": lambda: (PAYMENTS, {"time": "date", "opening": io.StringIO(OPENING)}),
}


@pytest.mark.parametrize("case", CASES)
def test_payments_come_back_as_they_were_read(db, cypher, name, case):
    source, options = CASES[case]()
    db.load(source, dataset=name, **options)
    assert pulled(db, name) == payments_in(read_batches(*CASES[case]()))
    assert cypher(VERSION, name=name) < [[4]]
    db.drop(name)


def test_a_payment_is_found_by_its_id_or_its_line(db, name):
    exact = "1.234567890123456789"
    rows = [(1, "a", "b", exact, "007"), (2, "a", "b", 5, "7"), (3, "b", "c", 2, "007")]
    db.load(as_csv(rows, WITH_IDS), dataset=name, time="time", id="ref")
    first, second = db.query("payment", dataset=name, id="007")
    assert first["amount"].exact == Decimal(exact)
    assert [second[key] for key in ("time", "payer", "payee", "amount")] == ["3", "b", "c", 2]
    db.load(PAYMENTS, dataset=name, time="date", replace=True)
    [row] = db.query("payment", dataset=name, id=3)
    assert (row["payer"], row["time"], row["amount"]) == ("Alder", "2024-03-04", 1000)


@pytest.mark.parametrize(
    "edit",
    [
        "SET p.amount = 501",
        "SET p.time = '2024-03-06'",
        "SET p.id = 'x'",
        "SET p.index = 'x'",
        "SET p.exact = '1'",
        "SET p = {}",
        "SET g.paymentPlaces = 2",
        "DELETE p",
        "CREATE (v)-[q:FLOW_PAYMENT]->(w) SET q = properties(p)",
        "CREATE (w)-[q:FLOW_PAYMENT]->(v) SET q = properties(p) DELETE p",
    ],
)
def test_edited_payments_are_refused_only_where_they_are_needed(db, cypher, name, edit):
    db.load(PAYMENTS, dataset=name, time="date")
    cypher(PAYMENT + edit, name=name)
    with pytest.raises(safeflow.InputError, match=r"payments are no longer .* load --replace"):
        pulled(db, name)
    assert db.enumerate(name).enumeration.paths
    db.drop(name)


def test_loading_again_tells_of_other_or_missing_payments(db, cypher, name, caplog):
    def load(ref, **options):
        source = as_csv([(1, "a", "b", 5, ref)], WITH_IDS)
        db.load(source, dataset=name, time="time", id="ref", **options)
        return "".join(caplog.messages[-1:])

    load("x")
    assert "payments" not in load("x").partition("already loaded")[2]
    assert "with other payments and ids; --replace stores" in load("y")
    cypher(
        VERTICES + "MATCH (v)-[p:FLOW_PAYMENT]->() DELETE p "
        "REMOVE d.paymentsFingerprint, g.paymentCount, g.paymentPlaces, g.paymentDigest",
        name=name,
    )
    assert pulled(db, name) == [None]
    assert "FLOW_PAYMENT" not in db.browser_url(name)
    assert "without its payments and ids; --replace stores" in load("x")
    load("y", replace=True)
    assert pulled(db, name)[0][-1] == ["y"]


def test_the_first_picture_of_a_ledger_has_its_payments_and_balances(db, cypher, name):
    def picture(**options):
        [query] = parse_qs(urlsplit(db.browser_url(name, **options)).query)["arg"]
        [[_, shown, arrows]] = cypher(query)
        return query, shown, arrows

    db.load(PAYMENTS, dataset=name, time="date")
    _, shown, arrows = picture()
    assert shown == "9 of 9 payments"
    assert [f["amount"] for _, f, _ in arrows if f.type == "FLOW_BALANCE"] == [500]

    db.load(as_csv(random_ledger(2, 300, 7, 50)), dataset=name, time="time", replace=True)
    query, shown, arrows = picture(around="a3")
    assert f"only a part of {shown.split()[2]} payments" in query
    assert len(arrows) == 12
    assert "a3" in (arrows[0][0]["account"], *(w["account"] for _, _, w in arrows))
    with pytest.raises(safeflow.InputError, match="'A3'; did you mean"):
        db.query("payments", dataset=name, graph="0", account="A3")
