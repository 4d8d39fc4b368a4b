"""Ledgers as banks and blockchains export them are read right, or refused with the way on."""

import io
import shlex

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from ..ledgers import as_csv, random_ledger
from ..support import computed, notes_on, refusal, run_safeflow

ADDRESS, ZERO = "0x5bE1c07Aa94D33f0b6C2d8E19f3A47bb20c6D5e1", "0x" + "0" * 40
IBAN = "GB82 WEST 1234 5698 7654 32"


def table(header, *rows):
    return "\n".join([header, *rows, ""])


def ledger(*rows):
    """Number the rows of payer, payee and amount in time."""
    return table("t,from,to,amount", *(f"{time},{row}" for time, row in enumerate(rows, 1)))


def bounds(text, origin="Ash", target="Yew", **options):
    source = io.StringIO(text) if isinstance(text, str) else text
    [found] = safeflow.trace(source, origins=origin, targets=target, **{"time": "t"} | options)
    return found.least, found.most


def remarks(text, **options):
    return "\n".join(note.message for note in notes_on(text, **{"time": "t"} | options))


def offered(message):
    """Return the query in a message, as a shell would pass it on."""
    [line] = (line for line in message.splitlines() if "--sql '" in line)
    return shlex.split(line[line.index("--sql '") :])[1]


@pytest.mark.parametrize(
    ("titles", "done", "failed"),
    [
        ("Status,ErrCode", ",", "Error(0),Out of gas"),
        ("Status,ErrCode", "0,", "1,Reverted"),  # Etherscan's internal transactions
        ("isError", "0", "1"),
        ("txreceipt_status", "1", "0"),
        ("receipt_status", "", "0"),
        ("call_type,status", "call,1", "call,0"),  # Ethereum ETL's traces
        ("call_type,status", "call,1", "delegatecall,1"),
        ("Type", "call", "DELEGATECALL"),
        ("success", "true", "False"),
        ("State", "COMPLETED", "REVERTED"),
        ("Balance Impact", "Debit", "Memo"),
        ("What happened", "Settled", "Declined"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"columns": "2,3,4"}, {"time": None, "repair": "slack"}])
def test_a_row_that_moved_nothing_is_left_out(titles, done, failed, options):
    rows = f"1,Ash,Hub,10,{done}", f"2,Hub,Yew,7,{failed}", f"3,Hub,Yew,2,{done}"
    text = table(f"t,from,to,amount,{titles}", *rows)
    assert bounds(text, **options) == (2, 2)
    assert "left out 1 row that moved nothing" in remarks(text, **options)


def test_an_error_that_was_measured_is_no_failure():
    assert bounds(table("t,from,to,amount,error", "1,Ash,Hub,9,1", "2,Hub,Yew,7,0.4")) == (7, 7)


def test_a_status_that_we_do_not_know_gets_a_note():
    text = table(
        "t,from,to,amount,status", "1,Ash,Hub,9,paid", "2,Hub,Yew,7,K4", "3,Hub,Yew,2,paid"
    )
    assert bounds(text) == (9, 9)
    assert bounds(text, sql=offered(remarks(text))) == (2, 2)


@pytest.mark.parametrize(
    ("columns", "header", "rows"),
    [
        (None, "from,to,amount,Status", "Ash,Hub,5,Paid Hub,Yew,3,Paid Hub,Yew,2,Pending"),
        (None, "from,to,amount,status", "Ash,Hub,5,1 Hub,Yew,3,1 Hub,Yew,2,0"),
        ("2,3,4", "Account,Counterparty,Sum,D/C", "Hub,Ash,5,C Hub,Yew,3,D"),
        ("3,2,4", "Account,Counterparty,Sum,Kind", "Hub,Ash,5,Credit Hub,Yew,3,Debit"),
        ("2,3,4", "Rekening,Naam,Bedrag,Af/Bij", "Hub,Ash,5,Bij Hub,Yew,-3,Af"),
        ("2,3,4", "Account,Name,Debit,Credit", "Hub,Ash,,5 Hub,Yew,-3,"),
        ("2,3,5", "Account,Name,Paid_out,Paid_in", "Hub,Ash,0,5 Hub,Yew,3,0"),
        (None, "from,to,amount,direction", "Hub,Ash,5,in Hub,Yew,3,out"),
        (None, "from,to,amount", "Ash,Hub,5 Hub,Yew,-3 Yew,Hub,1"),
        (None, "from,to,amount", "Ash,Hub,5 Hub,Yew,(3.00)"),
        (None, "from,to,amount", "Ash,Hub,5 Hub,Yew,3-"),
        (None, "from,to,amount", "Ash,Hub,$5 Hub,Yew,$\N{MINUS SIGN}3"),
        (None, "from,to,amount", "Ash,Hub,5 Yew,Hub,-3 Oak,Elm,1"),
        ("2,3,4", "Account,Counterparty,Amount", "Hub,Ash,+5 Hub,Yew,-3"),
        ("2,3,4", "From,To,Total,Type", "Ash,Hub,+_$5.00,Payment Yew,Hub,-_$3.00,Charge"),
        ("2,3,4", "nameOrig,nameDest,amount,type", "Hub,Ash,5,CASH_IN Hub,Yew,3,TRANSFER"),
    ],
)
def test_a_refusal_prints_sql_that_gives_the_right_answer(columns, header, rows):
    rows = (f"{time},{row.replace('_$', ' $')}" for time, row in enumerate(rows.split()))
    text = table(f"t,{header}", *rows)
    message = refusal(text, time="t", columns=columns)
    assert "--skip-invalid" not in message
    assert bounds(text, columns=columns, sql=offered(message)) == (3, 3)


def test_the_printed_sql_runs_in_a_shell_and_builds_on_the_users_own(tmp_path):
    rows = "1,Ash,O'Hub $$,5,ok", "2,O'Hub $$,Yew,-3,ok", "3,O'Hub $$,Yew,-2,pending"
    (file := tmp_path / "a.csv").write_text(table('t,from,to,amount,"the ""status"""', *rows))
    words, sql = ["trace", "--file", file, "--time", "t", "--from", "Ash", "--to", "Yew"], []
    for _ in "the status", "the signs":
        done = run_safeflow(*words, *sql)
        assert done.returncode == 2
        sql = ["--sql", offered(done.stderr)]
    assert "at least 3 and at most 3" in run_safeflow(*words, *sql).stdout


@pytest.mark.parametrize("options", [{}, {"weight": "Value_OUT(ETH)"}, {"columns": "2,3,4"}])
def test_receipts_and_payments_in_two_columns(options):
    text = table("t,From,To,Value_IN(ETH),Value_OUT(ETH)", "1,Ash,Hub,10,0", "2,Hub,Yew,0,6")
    assert bounds(text, **options) == (6, 6)
    assert "whichever has one" in remarks(text, **options)


def test_a_direction_beside_payer_and_payee_changes_nothing():
    text = table("t,From,To,Amount,Flow", "1,Ash,Hub,10,in", "2,Hub,Yew,4,out")
    assert "--weight Amount" in refusal(text, time="t")
    assert bounds(text, weight="Amount") == (4, 4)
    assert "whatever 'Flow' says" in remarks(text, weight="Amount")


def test_a_repeated_row_is_kept_and_named():
    rows = "x1,1,Ash,Hub,9", "x2,2,Oak,Hub,9", "x3,3,Hub,Yew,9", "x3,3,Hub,Yew,9.0"
    text = table("hash,t,from,to,amount", *rows)
    assert bounds(text) == (9, 9)
    assert "line 5 repeats line 4" in remarks(text)
    assert bounds(text.replace("9.0", "9"), sql=offered(remarks(text))) == (0, 9)
    assert "repeats" not in remarks(text.replace("x3", "x4", 1))


def test_rows_that_add_up_the_others():
    text = table("from,to,amount", "Ash,World,9", "Ash,Yew,4", "Ash,Oak,5")
    message = remarks(text, time=None)
    assert "the rows to World are the sum of the others" in message
    assert "World" not in computed(text, sql=offered(message))
    assert "sum of" not in remarks(text.replace("9", "2"), time=None)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (ADDRESS, ADDRESS.lower()),
        ("1001", "1001.0"),
        ("100000", "1e+05"),
        (IBAN, IBAN.replace(" ", "").lower()),
    ],
)
def test_two_spellings_are_one_account(one, other):
    text = ledger(f"Ash,{one},9", f"{other},Yew,9")
    assert bounds(text) == bounds(text, one) == bounds(text, other) == (9, 9)
    assert "for one name" in remarks(text)


@pytest.mark.parametrize(
    ("one", "other"),
    [("Hub", "HUB"), ("007", "7"), ("Hub  Ltd.", "Hub Ltd"), (IBAN[:-1], IBAN[:-1].lower())],
)
def test_names_that_may_be_one_stay_apart(one, other):
    text = ledger(f"Ash,{one},9", f"{other},Yew,9")
    assert bounds(text) == (0, 0)
    assert bounds(text, sql=offered(remarks(text))) == (9, 9)


@pytest.mark.parametrize(
    "names", [["4.00123E+15"], ["5E+17"], ["#####"], [f"40012345678901{n}0" for n in range(3)]]
)
def test_names_that_a_spreadsheet_has_destroyed(names):
    text = ledger(*(f"Ash,{name},9" for name in names))
    for time in "t", None:
        assert "a spreadsheet has destroyed the name" in refusal(text, time=time, skip_invalid=True)


def test_a_frames_numbers_are_names():
    frame = pd.read_csv(io.StringIO(ledger(",101,0.1", "101,102,0.1", "102,103,0.1")))
    frame["amount"] = frame["amount"].astype("float32")
    assert list(map(str, bounds(frame, np.int64(101), 103))) == ["0.1", "0.1"]


def test_a_note_quotes_the_word_that_it_took_for_a_blank():
    assert "payee of 1 row with 'None'" in remarks(ledger("Ash,None,9", "None,Yew,9"))


def test_a_linked_node_is_never_blank(db, cypher, name):
    first, second, third = (f"(:Odd {{name: '{name}'}})" for name in ("a", "None", "z"))
    cypher(f"CREATE {first}-[:TO {{t: 1}}]->{second}-[:TO {{t: 2}}]->{third}")
    query = "MATCH (a:Odd)-[p:TO]->(b) RETURN a AS tail, b AS head, 9 AS flow, p.t AS t"
    db.load_cypher(query, dataset=name, link=True, time="t")
    assert db.trace(name, origins="a", targets="z")[0].least == 9


@pytest.mark.parametrize("blank", [[], [",Yew,1"]])
def test_the_zero_address_is_asked_for_by_its_name(db, name, blank):
    text = ledger(f"{ZERO},Ash,10", "Ash,Yew,6", f"Ash,{ZERO},1", *blank)
    assert bounds(text, ZERO) == (6, 6)
    assert bounds(text, "Ash", ZERO) == (1, 1)
    db.load(io.StringIO(text), dataset=name, time="t")
    [stored] = db.trace(name, origins=ZERO, targets="Yew")
    assert (stored.origins, stored.least, stored.paid_out) == ((ZERO,), 6, 10)
    assert bounds(ledger(",Ash,10", "Ash,Yew,6", f"Ash,{ZERO},1"), ZERO) == (0, 0)


@pytest.mark.parametrize("titles", ["payer,payee", "Sender,Receiver", "from_address,to_address"])
def test_usual_titles(titles):
    assert bounds(table(f"t,source,{titles},value", "1,web,Ash,Yew,4")) == (4, 4)
    assert bounds(table(f"t,from,to,{titles},value", "1,Ash,Yew,a,b,4")) == (4, 4)


def test_titles_that_repeat_are_chosen_by_number():
    text = table("t,Bank,Account,Bank,Account,Paid", "1,7,Ash,8,Hub,9", "2,8,Hub,9,Yew,6")
    assert bounds(text, columns="3,5,Paid") == (6, 6)
    assert bounds(text, columns="3,5,Paid", sql="SELECT * FROM input") == (6, 6)


def test_amounts_in_lakhs_and_with_a_mark_that_nothing_shows():
    assert bounds(ledger('Ash,Hub,"2,50,000.00"', 'Hub,Yew,"40,000.00"')) == (40_000, 40_000)
    text = ledger("Ash,Hub,3.000", "Hub,Yew,500")
    assert bounds(text, sql=offered(remarks(text))) == (500, 500)


def test_the_transfer_that_causes_a_margin_is_named():
    text = ledger("Ash,Hub,100", "Hub,Yew,60", f"Spam,Bin,{2**256 - 1}")
    assert "the transfer in line 4 is so large" in remarks(text)
    assert bounds(text, sql=offered(remarks(text))) == (60, 60)


def test_a_row_in_another_currency_costs_only_itself():
    text = ledger("Oak,Elm,€10", "Ash,Hub,$100", "Hub,Yew,$60")
    assert "line 2: its flow is in €" in refusal(text, time="t")
    assert bounds(text, skip_invalid=True) == (60, 60)


@pytest.mark.parametrize(
    ("odd", "is_advised"),
    [
        ([",a,b,1"], True),
        (["5,a,b,n.a."], True),
        ([",a,b,1"] * 9, False),
        (["5 maj,a,b,1"], False),
        (["5,a,b,1.2.3"], False),
        ([",a,b,1", "5,a,b,-1"], False),
    ],
)
def test_skipping_is_advised_only_for_a_few_odd_rows(odd, is_advised):
    text = ledger(*["Ash,Yew,1"] * 60) + "\n".join(odd)
    assert ("--skip-invalid" in refusal(text, time="t")) == is_advised


TIMES = [
    *("{0:%Y-%m-%d %H:%M}", "{0:%Y%m%dT%H%M%SZ}", "{0:%d/%m/%Y %H:%M}", "{0:%m/%d/%y %I:%M %p}"),
    *("{0:%d.%m.%Y %H:%M}", "{0:%y/%m/%d %H:%M}", "{0:%b %d %Y %H:%M}", "{0:%Y%m%d%H%M%S}", "{1}"),
]
NAMES = [
    *([lambda n: f"acct {n}"], [lambda n: f"{n + 1}00", lambda n: f"{n + 1}00.0"]),
    [lambda n: f"0x{0xABC + n:040x}", lambda n: f"0x{0xABC + n:040X}"],
    *([lambda n: f"{4.00123e15 + n:.5E}"], [lambda n: f"José {n}", lambda n: f"Jose\u0301 {n}"]),
]
AMOUNTS = [
    *(lambda c: f"{c / 100:.2f}", lambda c: f"${c / 100:,.2f}", lambda c: f"{c}e-2"),
    lambda c: f"{c / 100:_.2f} €".replace(".", ",").replace("_", "."),
    lambda c: f"{c / 100:_.2f}".replace("_", "'"),
    lambda c: f"{c / 100:.2f}" if c % 2 else f"({c / 100:.2f})",
]


@given(
    st.integers(0, 999),
    st.sampled_from(TIMES),
    st.sampled_from(NAMES),
    st.sampled_from(AMOUNTS),
    st.sampled_from(",;\t"),
    st.sampled_from([7, 700, 70_000]),
    st.randoms(),
)
def test_any_form_gives_the_clean_result_or_a_refusal(seed, time, names, amount, mark, gap, rng):
    transfers = random_ledger(seed, 10, 4, 500_000)
    origin, target = transfers[0][1:3]
    clean = bounds(as_csv(transfers, "t,from,to,amount"), origin, target)

    def spelt(account):
        return rng.choice(names)(int(account[1:]))

    rows = []
    for step, payer, payee, cents in transfers:
        when = pd.Timestamp("2023-11-01") + pd.Timedelta(minutes=gap * step + seed)
        cells = time.format(when, when.value // 10**9), spelt(payer), spelt(payee), amount(cents)
        rows.append(mark.join(f'"{cell}"' for cell in cells))
    rng.shuffle(rows)
    text = table("t,from,to,amount".replace(",", mark), *rows)
    try:
        found = bounds(text, spelt(origin), spelt(target))
    except safeflow.InputError as error:
        assert any(cause in str(error) for cause in ("--time-format", "destroyed", "is negative"))  # noqa: PT017
    else:
        assert tuple(100 * bound for bound in found) == clean
