"""Each column is given in the order of time, which is seldom the order of its text."""

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.base.notes import Notes
from safeflow_neo4j.reading.ledgers.times import label, read_times


def read(column, notes=None):
    return read_times(column.split("|"), "when", ",", notes or Notes())


@pytest.mark.parametrize(
    ("column", "labels"),
    [
        ("2024-01-05|2024-11-01", "2024-01-05 2024-11-01"),
        ("2024-01-05 00:00:00|2024-01-06T00:00", "2024-01-05 2024-01-06"),
        ("2024-01-05 09:30|2024-01-05T10:00:01", "2024-01-05T09:30:00 2024-01-05T10:00:01"),
        ("2024-01-05T11:00+02:00|2024-01-05T10:00Z", "2024-01-05T09:00:00Z 2024-01-05T10:00:00Z"),
        ("2024-01-05 9:00:00 UTC|2024-01-05 5:00 EST", "2024-01-05T09:00:00Z 2024-01-05T10:00:00Z"),
        ("2024-01-05T10:00+01:00[Europe/Berlin]", "2024-01-05T09:00:00Z"),
        ("Fri, 05 Jan 2024 10:00:00 GMT+0530", "2024-01-05T04:30:00Z"),
        ("Mar 25, 2015|Apr 2, 2015|Sept 1st, 2015", "2015-03-25 2015-04-02 2015-09-01"),
        ("25-Mar-15|2 April 2015", "2015-03-25 2015-04-02"),
        ("Wed Mar 25 10:00:00 2015", "2015-03-25T10:00:00"),
        ("13/03/2024|03/04/2024", "2024-03-13 2024-04-03"),
        ("03/04/2024|03/13/2024", "2024-03-04 2024-03-13"),
        ("13.03.2024|03.04.2024", "2024-03-13 2024-04-03"),
        ("13.3.24|3.4.24", "2024-03-13 2024-04-03"),
        ("13032024|03042024", "2024-03-13 2024-04-03"),
        ("03/03/2024|04/04/2024", "2024-03-03 2024-04-04"),
        ("2024/3/4|2024/10/1", "2024-03-04 2024-10-01"),
        ("3/25/15 12:05 AM|3/25/15 1:00 pm", "2015-03-25T00:05:00 2015-03-25T13:00:00"),
        ("999|1000|3300400.0", "999 1000 3300400"),
        ("45000.25|45000.5", "45000.25 45000.5"),
        ("1488775107|1.488775108E9", "1488775107 1488775108"),
        ("1488775106999|1488775107", "1488775106999 1488775107000"),
        ("9:05|10:00:30", "09:05:00 10:00:30"),
        (
            "2024-01-05T00:00:00.000000001|2024-01-05T00:00:00.000000002",
            "2024-01-05T00:00:00.000000001 2024-01-05T00:00:00.000000002",
        ),
    ],
)
def test_times_as_people_have_them(column, labels):
    times = read(column)
    assert [label(when) for when in sorted(set(times))] == labels.split()
    assert list(times) == sorted(times)


@pytest.mark.parametrize(
    ("column", "cause"),
    [
        ("03/04/2024|05/04/2024", "03/04/2024 is 2024-04-03 or 2024-03-04.*year first"),
        ("03.04.2024|05.04.2024", "cannot be told apart"),
        ("03/04/2024 10:00|2024-01-20 10:00", "cannot be told apart"),
        ("13/04/2024|04/13/2024", "day first in 13/04/2024 and the month first in 04/13/2024"),
        ("2024-01-05T10:00Z|2024-01-05T10:00", "with a zone, like 2024-01-05T10:00Z, and without"),
        ("23:00-05:00|01:00Z", "times of day in several zones"),
        ("Jan 5 2024 10:00 UTC|Jan 6 2024", "with a zone"),
    ],
)
def test_a_column_that_can_be_read_in_two_ways_is_refused(column, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        read(column)


@pytest.mark.parametrize(
    "odd", ["", "2024-02-30", "2024-01-05 25:00", "2024-01-05 10:00 IST", "10:00", "1488775107"]
)
def test_a_cell_that_is_no_such_time_is_none(odd):
    assert [when is None for when in read(f"2024-01-05|{odd}|2024-01-06")] == [False, True, False]


@pytest.mark.parametrize(
    ("column", "remark"),
    [
        ("13/03/2024|03/04/2024", "with the day first, as 13/03/2024 shows"),
        ("2024-01-05|2024-01-05 10:00", "like 2024-01-05, for midnight"),
        ("1488775106999|1488775107", "seconds and milliseconds"),
    ],
)
def test_a_choice_gets_a_note(column, remark):
    read(column, notes := Notes())
    [note] = notes.given
    assert remark in note.message
