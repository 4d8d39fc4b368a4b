import io
import sys

import duckdb
import pandas as pd
import pytest

import safeflow_neo4j as safeflow

from ..ledgers import PAYMENTS
from ..support import computed, path_lines, refusal, written

EVERYTHING = "SELECT * FROM input"
WEI = 10**17 + 1


def test_names_and_amounts_come_through_whole():
    text = f'from,to,amount\n007,"a ""b"", c",{WEI}\n"a ""b"", c",7,{WEI}\n'
    assert computed(text, sql=EVERYTHING) == computed(text)
    assert f"{WEI} 007" in computed(text, sql=EVERYTHING)


def test_files_are_joined_by_their_titles():
    march = io.StringIO("Statement for March\n\nday,payer,payee,sum\n2024-03-01,a,b,5\n")
    april = io.StringIO("sum\tpayee\tpayer\tday\tmemo\n5\tc\tb\t2024-04-01\trent\n")
    frame = pd.DataFrame({"day": ["2024-05-01"], "payer": "c", "payee": "d", "sum": 5})
    query = "SELECT day, payer, payee, sum AS amount FROM input WHERE memo IN ('', 'rent')"
    assert path_lines(safeflow.compute([march, april, frame], sql=query, time="day")) == [
        "5 a b c d"
    ]


def test_a_table_with_no_header_has_numbered_columns():
    query = 'SELECT "2" AS tail, "1" AS head, "3" AS flow FROM input'
    assert "5 b a" in computed("a,b,5\n", sql=query)


@pytest.mark.parametrize("amount", ["5e3", "USD 5000", "5000 EUR"])
def test_a_first_row_is_no_header_if_its_amount_has_letters(amount):
    text = f"a,b,{amount}\nb,c,{amount}\n"
    assert "5000 a b c" in computed(text, sql=EVERYTHING, columns="1,2,3")


def test_the_first_opening_balance_is_no_header_if_it_has_a_currency():
    ledger = "from,to,amount,time\na,b,5,1\nb,c,5,2\n"
    found = computed(ledger, time="time", opening=io.StringIO("b,USD 50\na,USD 70\n"))
    assert found == computed(ledger, time="time", opening={"b": 50, "a": 70})


@pytest.mark.parametrize(
    ("amount", "flow"),
    [("amount", "1500"), ("1.500", "1.5"), ("CAST(1.5 AS DOUBLE) / 4", "0.375"), ("2 + 3", "5")],
)
def test_a_computed_number_has_a_decimal_point_whatever_the_file_has(amount, flow):
    query = f"SELECT tail, head, {amount} AS flow FROM input WHERE head = 'b'"
    text = "tail;head;amount\na;b;1.500,00\nc;d;0,5\n"
    assert computed(text, sql=query).splitlines()[1] == f"{flow} a b"


def test_computed_times_are_times():
    query = "SELECT * REPLACE (to_timestamp(epoch(date::DATE) + 0.5) AS date) FROM input"
    assert "Pool@2024-03-04T00:00:00.500000Z" in computed(
        PAYMENTS.read_text(), sql=query, time="date"
    )


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("SELECT nothing FROM input", "--sql failed: .*nothing"),
        ("SELECT 1 FROM input", "the result of --sql: its columns are 1"),
        (f"{EVERYTHING} WHERE false", "there is no graph in it"),
        ("DROP TABLE input", "one SELECT"),
        (f"INSTALL spatial; {EVERYTHING}", "one SELECT"),
        (f"SELECT * FROM '{PAYMENTS}'", "disabled"),
        ("SELECT st_point(1, 2)", "spatial"),
    ],
)
def test_refusals(query, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        computed(PAYMENTS.read_text(), sql=query, time="date")


def test_a_row_with_too_many_cells_is_never_cut():
    text = "from,to,flow\na,b,1\na,c,1,5\na,d,1\n"
    assert "line 3: it has 4 cells" in refusal(text, sql=EVERYTHING)
    assert " c" not in computed(text, sql=EVERYTHING, skip_invalid=True)


@pytest.fixture
def parquet(tmp_path):
    duckdb.read_csv(str(PAYMENTS)).write_parquet(str(file := tmp_path / "payments.parquet"))
    return file


@pytest.mark.parametrize("sql", [None, EVERYTHING])
def test_parquet_is_a_table(parquet, sql):
    expected = written(safeflow.compute(PAYMENTS, time="date"))
    assert computed(parquet.read_bytes(), time="date", sql=sql) == expected
    assert "Parquet failed" in refusal(parquet.read_bytes()[:-9], sql=sql)


def test_without_duckdb_the_message_says_how_to_get_it(parquet, monkeypatch):
    monkeypatch.setitem(sys.modules, "duckdb", None)
    assert "[sql]" in refusal(parquet.read_bytes())
    assert "[sql]" in refusal(PAYMENTS.read_text(), sql=EVERYTHING)
