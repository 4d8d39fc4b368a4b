import io
import random
from decimal import Decimal

import pandas as pd
import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches

from ..ledgers import FINCEN, PAYMENTS, as_csv, fincen, random_ledger
from ..support import (
    REPRESENTATIONS,
    computed,
    lines_by_graph,
    notes_on,
    refusal,
    totals,
    written,
)

BACKWARDS = "date,from,to,flow\n2024-01-05,Pool,Mill,100\n2024-06-01,Alder,Pool,100\n"
REPEATED = """from,to,amount
Alder,Pool,50\nAlder,Pool,30\nBirch,Pool,20\nPool,Mill,40\nPool,Mill,30\nPool,Shop,30
"""


def ledger(rows, header="time,from,to,amount"):
    return "\n".join([header, *rows.split(), ""])


def paths(text, **options):
    [lines] = lines_by_graph(computed(text, **{"time": "time"} | options))
    return lines


def messages(text, **options):
    return "\n".join(note.message for note in notes_on(text, **options))


def test_no_path_runs_backwards_in_time():
    assert paths(BACKWARDS, time="date") == [
        "100 Alder Pool@2024-06-01",
        "100 Pool@2024-01-05 Mill",
    ]


def test_one_note_says_what_was_assumed():
    [note] = notes_on(BACKWARDS, time="date")
    assert "least balance" in note.message
    assert "receipts come before payments" in note.message


@pytest.mark.parametrize(
    ("title", "value"), [("date", "2024-01-05"), ("booked", "5 Jan 2024"), ("block_number", "7")]
)
def test_a_column_of_times_that_is_not_used_gets_a_note(title, value):
    text = f"{title},from,to,flow\n{value},Pool,Mill,100\n{value},Alder,Pool,100\n"
    assert paths(text, time=None) == ["100 Alder Pool Mill"]
    for options in {}, {"columns": "from,to,flow"}:
        assert f"--time {title} uses it" in messages(text, **options)


def test_a_balance_is_carried_to_the_next_period():
    assert paths(ledger("1,a,p,10 2,p,x,4 3,b,p,1 4,p,y,7")) == [
        "1 b p@3 y",
        "4 a p@1 x",
        "6 a p@1 p@3 y",
    ]


def test_receipts_come_first_at_equal_times_and_a_later_column_breaks_ties():
    text = ledger("1,1,p,x,5 1,2,a,p,5", "time,step,from,to,amount")
    assert paths(text) == ["5 a p x"]
    assert paths(text, time="time,step") == ["5 a p@1/2", "5 p@1/1 x"]
    assert paths(text, time=["1", "2"]) == paths(text, time="time,step")


def test_transfers_at_one_time_may_form_a_ring():
    assert paths(ledger("1,a,b,5 1,b,a,5")) in (["5 a b a"], ["5 b a b"])


@pytest.mark.parametrize("seed", range(10))
def test_the_order_of_the_rows_changes_no_byte(seed):
    rng = random.Random(seed)
    rows = [(t // 4, *rest, rng.choice("xy")) for t, *rest in random_ledger(seed, 60, 6, 30)]
    outputs = set()
    for _ in range(4):
        rng.shuffle(rows)
        table = as_csv(rows, "time,from,to,amount,graph")
        outputs.add(written(safeflow.compute(table, time="time"), "jsonl"))
    assert len(outputs) == 1


def test_a_blank_party_is_outside_and_nothing_passes_through_it():
    text = ledger("1,,a,5 2,a,,5 3,null,b,5")
    assert paths(text) == ["5 (in) a (out)", "5 (in) b"]
    assert "took (in) for the payer of 2 rows with none" in messages(text, time="time")


def test_nothing_passes_through_the_zero_address():
    zero = "0x" + "0" * 40
    assert paths(ledger(f"1,a,{zero},5 2,{zero},b,5")) == ["5 (in) b", f"5 a {zero}"]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,,a,5 2,a,(in),5", "an account is named (in)"),
        ("1,p,x,5 2,a,p,5 3,p@2,x,1", "'p@2' names both an account and a period"),
        ("1,a,b,$5 2,b,c,€5", "line 3: its flow is in €"),
    ],
)
def test_refusals(rows, cause):
    assert cause in refusal(ledger(rows), time="time")


@pytest.mark.parametrize(
    ("row", "cause", "reason"),
    [
        (",b,c,5", "it has no time in the column 'time'", "with no time"),
        ("null,b,c,5", "it has no time", "with no time"),
        ("soon,b,c,5", "'soon' in the column 'time' is not", "with a time that cannot be read"),
        ("2,b,c,", "it has no amount", "with no amount"),
        ("2,b,c,null", "it has no amount", "with no amount"),
        ("2,b,c,-5", "the amount -5 is negative", "with an amount that is negative or unclear"),
        ("2,b,c,5,6", "it has 5 cells", "with too many cells"),
    ],
)
def test_a_bad_row_is_refused_by_its_line_or_else_costs_only_itself(row, cause, reason):
    text = ledger(f"1,a,b,5 {row} 3,b,d,5")
    assert f"line 3: {cause}" in refusal(text, time="time")
    assert paths(text, skip_invalid=True) == ["5 a b d"]
    [note] = [n for n in notes_on(text, time="time", skip_invalid=True) if n.kind == "left_out"]
    assert (note.count, note.reason, note.first) == (1, reason, "line 3")


def test_transfers_that_move_nothing_are_counted_and_begin_no_period():
    text = ledger("1,a,b,5 2,b,c,1 3,b,b,9 4,x,b,0 5,x,b,0.0 6,b,c,4")
    assert paths(text) == ["5 a b c"]
    counts = {n.reason: n.count for n in notes_on(text, time="time") if n.kind == "left_out"}
    assert counts == {"from an account to itself": 1, "with an amount of 0": 2}


@pytest.mark.parametrize("repair", ["min-error", "smooth"])
def test_no_repair_may_change_the_amounts(repair):
    assert "would change the amounts" in refusal(BACKWARDS, time="date", repair=repair)


@pytest.mark.parametrize(("time", "cause"), [("day", "no column 'day'"), ("to", "has accounts")])
def test_a_wrong_column_is_named(time, cause):
    assert cause in refusal(BACKWARDS, time=time)


def test_a_second_file_is_a_ledger_of_its_own_and_gets_a_note():
    both = [io.StringIO(ledger("1,a,b,5")), io.StringIO(ledger("2,b,c,5"))]
    found = safeflow.compute(both, time="time")
    assert lines_by_graph(written(found)) == [["5 a b"], ["5 b c"]]
    assert sum("a ledger of its own" in note.message for note in found.notes) == 1


def test_each_currency_is_a_graph_or_gets_a_note():
    text = ledger("1,a,b,5,USD 2,b,c,5,EUR", "time,from,to,amount,currency")
    assert "all 2 values of the column 'currency'" in messages(text, time="time")
    apart = {"time": "time", "columns": "from,to,amount,currency"}
    assert lines_by_graph(computed(text, **apart)) == [["5 b c"], ["5 a b"]]
    assert "values of" not in messages(text, **apart)
    assert "values of" not in messages(text.replace("EUR", "USD"), time="time")


def test_amounts_that_a_program_printed_leave_no_path_of_rounding_errors():
    text = ledger(f"1,a,p,{0.1 + 0.2} 1,b,p,0.3 2,p,x,0.3 2,p,y,0.3")
    assert paths(text) == ["0.3 a p", "0.3 b p", "0.3 p x", "0.3 p y"]


def test_amounts_with_eighteen_decimals_stay_exact_where_they_fit():
    assert paths(ledger("1,a,b,1.000000000000000001")) == ["1.000000000000000001 a b"]


def test_amounts_with_decimal_commas_and_currency_signs():
    text = "time;from;to;amount\n1;a;b;1.200,50 €\n2;b;c;1200,5\n"
    assert paths(text) == ["1200.5 a b c"]


def test_a_frame_gives_what_its_file_does():
    frame = pd.read_csv(PAYMENTS, parse_dates=["date"])
    expected = written(safeflow.compute(PAYMENTS, time="date"))
    assert written(safeflow.compute(frame, time="date")) == expected
    frame.loc[0, "date"] = None
    with pytest.raises(safeflow.InputError, match="row 1: it has no time"):
        list(safeflow.compute(frame, time="date"))


def test_sum_adds_up_repeated_pairs():
    expected = ["10 Alder Pool Shop", "20 Birch Pool", "50 Alder Pool Mill"]
    assert paths(REPEATED, time=None, sum=True) == expected
    assert notes_on(REPEATED, sum=True) == ()
    rows = [line.split(",") for line in REPEATED.split()[1:]]
    assert lines_by_graph(written(safeflow.compute(rows, sum=True))) == [expected]


def test_sum_is_exact_and_names_a_bad_row():
    assert paths("from;to;flow\na;b;0,1\na;b;0,2\nb;c;0,3\n", time=None, sum=True) == ["0.3 a b c"]
    assert "line 3: the flow 'x'" in refusal("from,to,flow\na,b,1\na,b,x\n", sum=True)


def test_without_sum_repeated_pairs_get_a_note():
    assert len(paths(REPEATED, time=None)) == 6
    [note] = notes_on(REPEATED)
    assert "kept 2 rows" in note.message
    assert "the first is line 3, and --sum adds them up" in note.message


def test_the_options_are_reported_where_they_have_no_effect():
    unused = notes_on(io.StringIO("a b 1\n"), time="time", sum=True)
    assert [note.option for note in unused] == ["--time", "--sum"]


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_a_real_ledger(representation):
    [batch] = read_batches(fincen(), ReadingOptions(**FINCEN))
    assert (batch.vertex_count, len(batch.tails)) == (2292, 2710)
    found = safeflow.compute(fincen(), **FINCEN, representation=representation)
    assert totals(found) == (2696, 5455, Decimal("35541761304.27"))
