"""Neo4j's temporal values are read whole, and every kind of time can be stored."""

import io

import pytest

import safeflow_neo4j as safeflow

TWO_TRANSFERS = (
    "UNWIND [['A', 'B', {}], ['B', 'C', {}]] AS row "
    "RETURN row[0] AS tail, row[1] AS head, 5 AS flow, row[2] AS t"
)


def least(db, name):
    return sum(answer.least for answer in db.trace(name, origins="A", targets="C"))


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("datetime('2023-08-01T10:00[America/St_Johns]')", "datetime('2023-08-01T12:31Z')"),
        ("datetime('2023-08-01T12:29Z')", "datetime('2023-08-01T10:00-02:30')"),
        (
            "datetime('2023-10-29T02:40+02:00[Europe/Paris]')",
            "datetime('2023-10-29T02:20+01:00[Europe/Paris]')",
        ),
        ("localtime('23:59:59.999999998')", "localtime('23:59:59.999999999')"),
        ("time('09:00-03:30')", "time('10:00-03:30')"),
        ("date('0999-12-31')", "date('1000-01-01')"),
        ("duration('PT23H')", "duration('P1DT0.000000001S')"),
    ],
)
def test_the_values_of_a_query_keep_their_order(db, name, earlier, later):
    for times, amount in ((earlier, later), 5), ((later, earlier), 0):
        db.load_cypher(TWO_TRANSFERS.format(*times), dataset=name, time="t", replace=True)
        assert least(db, name) == amount


def test_a_year_that_python_cannot_hold_is_refused(db, name):
    query = TWO_TRANSFERS.format("date('2024-01-01')", "date('+12000-01-01')")
    with pytest.raises(safeflow.InputError, match=r"Python cannot hold.*(?i:year|range)"):
        db.load_cypher(query, dataset=name, time="t")


@pytest.mark.parametrize(
    "column",
    [
        "08:15Z|17:00Z",
        "08:15:00.000000001-03:30|17:00-03:30",
        "8:15|17:00",
        "2024-01-05T10:00[Asia/Tokyo]|2024-01-05T10:00:00.000000001Z",
        "0001-01-01T10:00Z|9999-12-31T10:00Z",
        "Q4 2023|Q1 2024",
        "0.5|100000000000000000000",
    ],
)
def test_every_kind_of_time_is_stored(db, name, column):
    table = "t,from,to,amount\n{},A,B,5\n{},B,C,5\n".format(*column.split("|"))
    db.load(io.StringIO(table), dataset=name, time="t")
    assert least(db, name) == 5
