"""Every kind of question, against every choice of coins, and with proofs that hold."""

import io
import json
import random
from collections import Counter
from datetime import date

import pytest

import safeflow_neo4j as safeflow

from ..ledgers import FINCEN, PAYMENTS, as_csv, fincen, opening_balances, random_ledger
from ..support import edges_of, run_safeflow, written

PLENTY = 100


def random_question(ledger, rng):
    """In a file with a header, the transfer at time 0 is on line 2."""
    names = sorted({name for row in ledger for name in row[1:3]})
    question = {"targets": rng.sample(names, rng.randint(1, 2))}
    if rng.random() < 0.5:
        question["origins"] = [ledger[0][1], *rng.sample(names, rng.randint(0, 1))]
    else:
        question["payments"] = rng.sample(range(2, 8), rng.randint(1, 2))
    if rng.random() < 0.4:
        question["held_at"] = rng.choice(["end", rng.randrange(len(ledger))])
    if rng.random() < 0.3:
        question["stop_at"] = [rng.choice(names)]
    return question | {"any_opening": rng.random() < 0.25}


def events(ledger, question):
    """Yield each transfer up to the question's time, and whether it is a start."""
    origins, until = question.get("origins", ()), question.get("held_at", "end")
    for time, payer, payee, amount in ledger if until == "end" else ledger[: until + 1]:
        is_start = payer in origins and payee not in origins
        yield time, payer, payee, amount, is_start or time + 2 in question.get("payments", ())


def outcomes(ledger, question):
    """Return how many marked coins can be counted, over every choice of the coins to pay with."""
    targets, stops = question["targets"], question.get("stop_at", ())
    balance, extra = opening_balances(ledger), PLENTY * question["any_opening"]
    states = {(frozenset(), 0)}
    for _, payer, payee, amount, is_start in events(ledger, question):
        later, is_counted = set(), payee in targets and "held_at" not in question
        for held, counted in states:
            own = dict(held).get(payer, 0)
            for given in range(max(amount - balance[payer] - extra + own, 0), min(amount, own) + 1):
                marked, moved = Counter(dict(held)), amount if is_start else given
                marked[payer] -= given
                marked[payee] += moved * (not is_counted and payee not in stops)
                later.add((frozenset((+marked).items()), counted + moved * is_counted))
        balance[payer] -= amount
        balance[payee] += amount
        states = later
    return {counted + sum(n for name, n in held if name in targets) for held, counted in states}


def open_ways(ledger, question, cut):
    """Tell whether money can be counted, and whether it can be lost, without crossing the cut."""
    targets, stops = question["targets"], question.get("stop_at", ())
    barred = {(step.kind, step.tail, int(step.time)) for step in cut}
    balance, holding = opening_balances(ledger), set()
    is_counted = is_lost = False
    for time, payer, payee, amount, is_start in events(ledger, question):
        balance[payer] -= amount
        balance[payee] += amount
        if ("payment", payer, time) not in barred and (is_start or payer in holding):
            is_lost |= is_start and payer in holding
            if payee in targets and "held_at" not in question:
                is_counted = True
            elif payee in stops:
                is_lost = True
            else:
                holding.add(payee)
        for name in payer, payee:
            if ("balance", name, time) in barred or not (balance[name] or question["any_opening"]):
                holding.discard(name)
    return is_counted or bool(holding & {*targets}), is_lost or bool(holding - {*targets})


def ask(ledger, **question):
    return safeflow.trace(as_csv(ledger), time="time", **question)


def test_against_every_choice_of_coins():
    differing = Counter()
    for seed in range(1500):
        ledger = random_ledger(seed, 11, 4, 4)
        question = random_question(ledger, random.Random(seed))
        [found], possible = ask(ledger, **question), outcomes(ledger, question)
        assert (found.least, found.most) == (min(possible), max(possible)), seed
        assert found.paid_out == sum(row[3] for row in events(ledger, question) if row[4])
        differing.update(key for key in question if question[key] and found.least < found.most)
    assert len(differing) == 6
    assert min(differing.values()) > 50


def test_each_cut_has_the_right_sum_and_bars_every_way():
    kinds = Counter()
    for seed in range(1500):
        ledger = random_ledger(seed, 20, 6, 9)
        question = random_question(ledger, random.Random(seed))
        [found] = ask(ledger, explain=True, **question)
        assert sum(step.amount for step in found.through) == found.most, seed
        assert sum(step.amount for step in found.elsewhere) == found.paid_out - found.least, seed
        assert not open_ways(ledger, question, found.through)[0], seed
        assert not open_ways(ledger, question, found.elsewhere)[1], seed
        assert open_ways(ledger, question, ())[0] == (found.most > 0)
        for step in (*found.through, *found.elsewhere):
            kinds[step.kind] += 1
            before = ledger[: int(step.time) + 1]
            if step.kind == "payment":
                assert before[-1] == (int(step.id) - 2, step.tail, step.head, step.amount)
            else:
                net = sum(n * ((to == step.tail) - (by == step.tail)) for _, by, to, n in before)
                assert step.amount == opening_balances(ledger)[step.tail] + net, seed
    assert min(kinds["payment"], kinds["balance"]) > 300


@pytest.mark.parametrize("seed", range(120))
def test_a_listing_has_the_answers_about_each_pair(seed):
    ledger = random_ledger(seed, 24, 12, 9)
    question = random_question(ledger, random.Random(seed))
    listed = "origins" if seed % 2 else "targets"
    for key in [listed, *["payments"] * (listed == "origins")]:
        question.pop(key, None)
    names = {name for row in ledger for name in row[1:3]} - {*question.get("targets", ())}
    names -= set() if "held_at" in question else {*question.get("origins", ())}
    pairs = [ask(ledger, **question, **{listed: name})[0] for name in sorted(names)]
    expected = sorted([pair for pair in pairs if pair.most], key=lambda pair: -pair.least)
    assert list(ask(ledger, **question, possible=True)) == expected
    assert list(ask(ledger, **question, possible=True, limit=3)) == expected[:3]
    certain = ask(ledger, **question)
    assert list(certain) == [pair for pair in expected if pair.least]
    more = len(expected) - len(certain)
    assert certain.notes[-1].message.startswith(f"{more} more account" if more else "the rows")


def test_a_payment_may_be_a_part_of_an_edge_and_share_its_id():
    rows = [
        (1, "Boss", "Clerk", 3, "a"),
        (2, "Boss", "Clerk", 10, "b"),
        (3, "Clerk", "Car", 9, "c"),
    ]
    rows.append((4, "Other", "Car", 5, "b"))

    def trace(**question):
        table = as_csv(rows, "time,from,to,amount,id")
        return str(safeflow.trace(table, time="time", id="id", payments="b", **question)[0])

    assert trace(origins="Boss", targets="Car") == (
        "Of the 10 that Boss paid out in payment b, at least 6 and at most 9 reached Car."
    )
    assert "at least 11 and at most 14" in trace(targets="Car")
    assert "1 and at most 4 was held by Clerk at the end" in trace(targets="Clerk", held_at="end")
    with pytest.raises(safeflow.InputError, match="has no payment 'b' from these origins"):
        trace(origins="Clerk")


@pytest.mark.parametrize(
    ("when", "held"),
    [
        ("2024-03-07", 0),
        ("2024-03-08T09:00:00", 5),
        ("2024-03-08 16:59", 5),
        ("2024-03-08", 3),
        (date(2024, 3, 9), 3),
    ],
)
def test_a_date_takes_in_its_whole_day(when, held):
    rows = [("2024-03-08 09:00", "A", "B", 5), ("2024-03-08 17:00", "B", "C", 2)]
    assert ask(rows, origins="A", targets="B", held_at=when)[0].least == held


@pytest.mark.parametrize("when", ["8.3.2024", "20240308", "2024-03-08T10:00", "2024-13-01", ""])
def test_a_time_that_the_ledger_cannot_place_is_refused(when):
    with pytest.raises(safeflow.InputError, match="written like 2024-03-01"):
        safeflow.trace(PAYMENTS, time="date", origins="Alder", held_at=when)


def test_a_later_shortfall_is_an_overdraft():
    rows = [(2, "Victim", "Mule", 100), (3, "Mule", "Shop", 110), (4, "Mule", "Offshore", 500)]
    found = ask(rows, origins="Victim", opening={"Mule": 10}, possible=True)
    assert [(*t.targets, t.least, t.most) for t in found] == [
        ("Mule", 100, 100),
        ("Shop", 100, 100),
    ]
    assert any("Mule pays 500 more than it holds at 4" in note.message for note in found.notes)
    assert ask(rows, origins="Victim", targets="Offshore")[0].most == 100


def test_receipts_first_repay_an_overdraft():
    rows = [(1, "Mule", "X", 30), (2, "Victim", "Mule", 100), (3, "Mule", "Shop", 70)]
    [found] = ask(rows, origins="Victim", targets="Shop", opening={"Mule": 0})
    assert (found.least, found.most) == (70, 70)
    assert ask(rows, origins="Mule", targets="Shop", opening={"Mule": 0})[0].paid_out == 100


def test_what_needs_no_times_works_on_any_graph():
    edges = edges_of("A B 10, B C 9, C A 7, C D 2")
    any_graph = {"cycles": True, "repair": "slack", "origins": "A", "explain": True}
    [back] = safeflow.trace(edges, targets="A", **any_graph)
    assert str(back).endswith("at least 7 and at most 7 came back to A.")
    assert [(step.tail, step.head, step.amount) for step in back.through] == [("C", "A", 7)]
    assert sum(step.amount for step in back.elsewhere) == 3
    held = safeflow.trace(edges, held_at="end", stop_at="C", **any_graph)
    assert [(*found.targets, found.least) for found in held] == [("B", 1)]


def test_the_proof_for_people_and_for_programs():
    words = "trace", "--file", PAYMENTS, "--time", "date", "--from", "Alder", "--to", "Mill"
    done = run_safeflow(*words, "--explain")
    assert "balance  2024-03-08  Pool   (held)     500\n" in done.stdout
    assert "the assumed opening balances come to 200, at 1 account" in done.stderr
    row = json.loads(run_safeflow(*words, "--explain", "--format", "jsonl").stdout)
    held = {"kind": "balance", "from": "Pool", "to": None, "time": "2024-03-08", "id": None}
    assert row["elsewhere"][0] == held | {"amount": 500}


def test_a_long_proof_is_shortened_only_for_people():
    rows = [(time, "A", "B", time) for time in range(1, 101)]
    found = ask(rows, origins="A", targets="B", explain=True)
    lines = [line.split() for line in written(found).splitlines()]
    assert lines.index(["88", "smaller", "3916"]) + 1 == lines.index(["total", "5050"]) < 20
    assert len(json.loads(written(found, "jsonl"))["through"]) == 100


def test_rows_come_as_they_are_found_but_not_before_the_names_are_known():
    ledger, reports = random_ledger(1, 300, 40, 1000), []
    graphs = safeflow.read(as_csv(ledger), time="time", progress=lambda *r: reports.append(r))
    found = graphs.trace(origins="a0", lazy=True)
    next(iter(found))
    early = len(reports)
    assert len(found) > 5
    assert len(reports) > early
    done = run_safeflow(
        "trace", "--file", PAYMENTS, "--time", "date", "--from", "Alder", "--from", "Q"
    )
    assert (done.returncode, done.stdout) == (2, "")


def test_the_proofs_of_a_real_ledger_add_up():
    graphs = safeflow.read(fincen(), **FINCEN)
    found = graphs.trace(origins="as-expobank", possible=True, limit=5, explain=True)
    assert len(found) == 5
    for trace in found:
        assert sum(step.amount for step in trace.through) == trace.most
        assert sum(step.amount for step in trace.elsewhere) == trace.paid_out - trace.least
    assert any("assumed opening balances come to" in note.message for note in found.notes)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("account,balance\nMule,1\nMule,2\n", "line 3: 'Mule' has a balance already"),
        ("account,balance\nMule,much\n", "line 2: .*'much'"),
        ("a,b,c,d\nMule,1,2,3\n", "the columns must be account, amount and perhaps graph"),
    ],
)
def test_a_bad_table_of_openings_is_refused(table, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        ask([(1, "Victim", "Mule", 5)], origins="Victim", opening=io.StringIO(table))


@pytest.mark.parametrize(
    "table", ["Mule,900\nNobody,1\n", "balance;account\n900,00;Mule\n1;Nobody\n"]
)
def test_a_stated_opening_lowers_the_least(table):
    rows = [(1, "Victim", "Mule", 100), (2, "Mule", "Shop", 100)]
    found = ask(rows, origins="Victim", targets="Shop", opening=io.StringIO(table))
    assert (found[0].least, found[0].most) == (0, 100)
    assert any("1 opening balance of no account here" in note.message for note in found.notes)


@pytest.mark.parametrize("seed", range(60))
def test_the_cuts_add_up_where_money_goes_round_at_one_time(seed):
    ledger = [(time // 5, *rest) for time, *rest in random_ledger(seed, 30, 5, 9)]
    question = random_question(ledger[:6], random.Random(seed))
    [found] = ask(ledger, explain=True, **question)
    assert sum(step.amount for step in found.through) == found.most
    assert sum(step.amount for step in found.elsewhere) == found.paid_out - found.least


def test_a_period_cannot_come_back_to_its_own_account():
    with pytest.raises(safeflow.InputError, match="'Pool' is in part an origin"):
        safeflow.trace(PAYMENTS, time="date", origins="Pool@2024-03-04", targets="Pool")


def test_times_in_several_zones_are_held_in_their_true_order():
    rows = [("2024-03-09T01:00+09:00", "A", "B", 5), ("2024-03-08T20:00-08:00", "B", "C", 2)]
    for when, held in ("2024-03-08T15:59Z", 0), ("2024-03-08", 5), ("2024-03-09T05:00+01:00", 3):
        assert ask(rows, origins="A", targets="B", held_at=when)[0].least == held
