"""Each column is given in the order of time, which is seldom the order of its text."""

import re
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.base.notes import Notes
from safeflow_neo4j.graphs.ledger import label
from safeflow_neo4j.reading.ledgers.times import read_times


def read(column, notes=None, time_format=None, title="when"):
    cells = column.split("|") if isinstance(column, str) else list(column)
    return read_times(cells, title, ",", notes or Notes(), time_format)


def order_of(values):
    distinct = sorted(set(values))
    return [distinct.index(value) for value in values]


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
        ("23/05/29|23/06/01", "2023-05-29 2023-06-01"),
        ("29/05/23|01/06/23", "2023-05-29 2023-06-01"),
        ("99/12/31|00/01/02", "1999-12-31 2000-01-02"),
        ("31/03/01|30/06/10|31/12/24", "2001-03-31 2010-06-30 2024-12-31"),
        ("23-May-29|23-Jun-01", "2023-05-29 2023-06-01"),
        ("15-Feb-24|13-Mar-24", "2024-02-15 2024-03-13"),
        ("DEC 2023|FEB 2024", "2023-12-01 2024-02-01"),
        ("2023-12|2024-02", "2023-12-01 2024-02-01"),
        ("12/2023|2/2024", "2023-12-01 2024-02-01"),
        ("Q4 2023|2024-Q1|2024Q2", "2023-10-01 2024-01-01 2024-04-01"),
        ("2024-W09-7|2024-W10-1", "2024-03-03 2024-03-04"),
        ("2024-W09-7 9:00 UTC", "2024-03-03T09:00:00Z"),
        ("2024.03.03 @ 9:00", "2024-03-03T09:00:00"),
        ("9 maj 2021|3 oktober 2021", "2021-05-09 2021-10-03"),
        ("2024年3月9日(土)|2024年10月1日(火)", "2024-03-09 2024-10-01"),
        ("٢٠٢٤/٠٣/٠٩|२०२४/१०/०१", "2024-03-09 2024-10-01"),
        ("2024/1/5 上午 12:10|2024/1/5 下午 01:00", "2024-01-05T00:10:00 2024-01-05T13:00:00"),
        ("2024. 1. 5. 오전 9:10|2024. 1. 5. 오후 1:00", "2024-01-05T09:10:00 2024-01-05T13:00:00"),
        ("Jan 5, 2024 at 1:00\u202fPM", "2024-01-05T13:00:00"),
        ("25/1/2024, 1:00\xa0p.\xa0m.", "2024-01-25T13:00:00"),
        ("20240105T093000Z|2024-01-05t10:00z", "2024-01-05T09:30:00Z 2024-01-05T10:00:00Z"),
        ("2024-01-05T23:00|2024-01-05T24:00", "2024-01-05T23:00:00 2024-01-06T00:00:00"),
        ("2024-07-05T10:00[Asia/Tokyo]", "2024-07-05T01:00:00Z"),
        ("2024-10-27T02:30+01:00[Europe/Paris]", "2024-10-27T01:30:00Z"),
        ("1488775107000001|1488775108", "1488775107000001 1488775108000000"),
        ("1488775107|1488775107000000001", "1488775107000000000 1488775107000000001"),
        ("20240328|20240402", "20240328 20240402"),
        ("240328|240402", "240328 240402"),
        ("930|93000|163000", "930 93000 163000"),
        ("09:30Z|16:30Z", "09:30:00Z 16:30:00Z"),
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
        ("13/03/14|14/02/12", "day and year cannot be told apart.*'%d/%m/%y' or '%y/%m/%d'"),
        ("13.03.2024|03/04/2024", "cannot be told apart"),
        ("2024-05-03 00:00:00|13/03/2024", "swapped day and month"),
        ("45380|20240326", "mixes Excel's days"),
        ("20240105120000|20240106", "several lengths"),
        ("101500|1630", "mixes HHMM with HHMMSS"),
        ("1.71136E+12|1.71137E+12", "a spreadsheet has rounded"),
        ("17021951|18021950", "--time-format number"),
    ],
)
def test_a_column_that_can_be_read_in_two_ways_is_refused(column, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        read(column)


@pytest.mark.parametrize(
    "odd",
    [
        *("", "2024-02-30", "2024-01-05 25:00", "2024-01-05 10:00 IST", "10:00", "1488775107"),
        *("2024-01-05+02:00", "2024-01-05-05:00", "2024-01-05x10:00", "2024-01-05T10.5"),
        *("Marzipan 5 2024", "Mon 2024-01-05", "Fridge 2024-01-05", "~2024-01-05", "2024-01-05?"),
        *("2024-01-05 晚上 9:00", "2024-01-05 13:00 PM", "2024-01-05 24:01", "2024-01"),
        *("2024-10-27T02:30[Europe/Paris]", "2024-03-31T02:30[Europe/Paris]"),
        *("2024-01-05T10:00[No/Where]", "2024-01-05T10:00+05:00[Europe/Paris]"),
        *("2024-01-05 10:00 EST+01:00", "2024-01-05T10:00:00.0000000001"),
    ],
)
def test_a_cell_that_is_no_such_time_is_none(odd):
    assert [when is None for when in read(f"2024-01-05|{odd}|2024-01-06")] == [False, True, False]


@pytest.mark.parametrize(
    ("column", "remark"),
    [
        ("13/03/2024|03/04/2024", "with the day first, as 13/03/2024 shows"),
        ("2024-01-05|2024-01-05 10:00", "like 2024-01-05, for midnight"),
        ("1488775106999|1488775107", "seconds and milliseconds"),
        ("23/05/29|23/06/01", "year first, so 23/05/29 is 2023-05-29; no row proves it"),
        ("29/05/23|01/06/23", "no row proves it"),
    ],
)
def test_a_choice_gets_a_note(column, remark):
    read(column, notes := Notes())
    [note] = notes.given
    assert remark in note.message


@pytest.mark.parametrize("money", ["$5|$6", "USD 5|USD 6", "5 EUR|6 EUR", "MAR 24|JAN 25"])
def test_a_time_is_no_amount_of_money(money):
    assert read(money) == read(money, time_format="number") == [None, None]


def test_a_title_or_the_format_says_that_digits_are_numbers():
    column, numbers = "17022021|18022020", [17022021, 18022020]
    assert read(column, title="blockNumber") == read(column, time_format="number") == numbers


@pytest.mark.parametrize(
    "column",
    [
        "29.05|01.06",
        "29,05|01,06",
        "30.09|1.1|5.11",
        "12.2023|01.2024",
        "2024.9|2024.10",
        "29052023|1062023",
        "29052023.0|1062023.0",
        "290523|10623",
        "991231|000102",
        "29052023120000|01062023110000",
        "03/04/2024 4:30 PM|02/05/2024 9:00 AM",
        "03.04.24 16:30:00+01:00|02.05.24 09:00:00+01:00",
        "03042024|02052024",
    ],
)
def test_the_pattern_that_a_refusal_names_works(column):
    with pytest.raises(safeflow.InputError) as refusal:
        read(column)
    times = read(column, time_format=re.search("--time-format '(.*?)'", str(refusal.value))[1])
    assert order_of(times) == list(range(len(times)))


@pytest.mark.parametrize(
    ("column", "pattern", "labels"),
    [
        ("29.02|01.03|1.3.", "%d.%m", "2000-02-29 2000-03-01 -"),
        ("930|93000", "%H%M%S", "00:09:30 09:30:00"),
        ("2024-060", "%Y-%j", "2024-02-29"),
        ("2024-01-05+02:00", "%Y-%m-%d%z", "2024-01-04T22:00:00Z"),
        ("2024-01-05", "%Y-%d-%m", "2024-05-01"),
        ("Fri 5.1.24|Sat 5.1.24", "%a %d.%m.%y", "2024-01-05 -"),
        ("5.1.24 9h IST|5.1.24 9h GMT", "%d.%m.%y %Hh IST", "2024-01-05T09:00:00 -"),
    ],
)
def test_a_pattern(column, pattern, labels):
    times = read(column, time_format=pattern)
    assert [label(when) if when else "-" for when in times] == labels.split()


@pytest.mark.parametrize(
    "pattern", ["dd/mm/yyyy", "%d %d", "%s", "%Y%", "%H:%M %p", "%I:%M", "%Y-%W", "%H %Z", "%c %d"]
)
def test_a_pattern_that_is_wrong_or_would_drop_a_field_is_refused(pattern):
    with pytest.raises(safeflow.InputError, match="--time-format"):
        read("1|2", time_format=pattern)


REPEATED_HOUR = datetime(2024, 10, 27, 2, 30, tzinfo=ZoneInfo("Europe/Paris"))


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        ([date(999, 1, 2), None, pd.NaT], "0999-01-02 - -"),
        ([time(9, 5), time(10)], "09:05:00 10:00:00"),
        (
            [REPEATED_HOUR, REPEATED_HOUR.replace(fold=1)],
            "2024-10-27T00:30:00Z 2024-10-27T01:30:00Z",
        ),
        ([pd.Timestamp("2024-10-27T01:30Z").tz_convert("Europe/Paris")], "2024-10-27T01:30:00Z"),
        ([pd.Timestamp(1, tz="America/St_Johns")], "1970-01-01T00:00:00.000000001Z"),
        (
            [np.datetime64(1001, "ns"), np.datetime64("NaT", "ns")],
            "1970-01-01T00:00:00.000001001 -",
        ),
        ([np.datetime64("2024"), np.datetime64("12000-01-01")], "2024-01-01 -"),
        ([pd.Period("2024Q2"), pd.Period("2024-03-06", "W")], "2024-04-01 2024-03-04"),
        (
            [pd.Timedelta(1), timedelta(hours=10), np.timedelta64(2, "D")],
            "0.000000001 36000 172800",
        ),
        ([np.int64(2**62 + 1), 3.0, Decimal("0.1"), float("nan")], f"{2**62 + 1} 3 0.1 -"),
    ],
)
def test_values_are_taken_whole(values, labels):
    assert ["-" if when is None else label(when) for when in read(values)] == labels.split()


def test_values_need_no_pattern():
    assert read([pd.Timestamp("2024-01-05")], time_format="%d/%m/%Y") == [date(2024, 1, 5)]


DAYS = [
    *("%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d/%m/%y", "%m/%d/%y"),
    *("%y/%m/%d", "%d-%b-%y", "%b %d, %Y", "%A, %d %B %Y", "%Y年%m月%d日", "%G-W%V-%u", "%Y-%j"),
]
CLOCKS = ["", " %H:%M", "T%H:%M:%S", " %I:%M:%S %p", " %p %I:%M", " %H:%M:%S%z", " %H.%M"]
DIGITS = ["%Y%m%d", "%d%m%Y", "%m%d%Y", "%y%m%d", "%d%m%y", "%m%d%y", "%Y%m%d%H%M%S", "%d%m%Y%H%M"]
OTHERS = ["%Y-%m", "%m/%Y", "%b %Y", "%m.%Y", "%Y.%m", "%m%Y", "%Y%m%dT%H%M%S%z", "%H%M", "%H:%M"]
FORMS = [day + clock for day in DAYS for clock in CLOCKS] + 4 * (DIGITS + OTHERS)
SPELLINGS = [
    str,
    str.upper,
    lambda text: text.replace(" ", "\u202f"),
    lambda text: text.replace("AM", "午前").replace("PM", "午後"),
    lambda text: text.lstrip("0") or "0" if text.isdecimal() else text,
]


@given(
    start=st.datetimes(datetime(1995, 1, 1), datetime(2022, 1, 1), timezones=st.just(UTC)),
    # A ledger of decades that has short years and few rows can be taken for one of a few days.
    steps=st.lists(
        st.tuples(st.integers(0, 1000) | st.integers(0, 3), st.integers(0, 86399)),
        min_size=2,
        max_size=8,
    ),
    zones=st.lists(st.sampled_from(["UTC", "America/St_Johns", "Asia/Tokyo"]), min_size=8),
    form=st.sampled_from(FORMS),
    spelling=st.sampled_from(SPELLINGS),
    is_named=st.booleans(),
)
def test_any_form_gives_the_true_order_or_none(start, steps, zones, form, spelling, is_named):
    moments = [start + timedelta(*step) for step in steps]
    if "%z" in form:
        moments = [m.astimezone(ZoneInfo(zone)) for m, zone in zip(moments, zones, strict=False)]
    texts = [moment.strftime(form) for moment in moments]
    truth = [datetime.strptime(text, form) for text in texts]
    if is_named:
        assert order_of(read(texts, time_format=form)) == order_of(truth)
    try:
        times = read(map(spelling, texts), time_format=form if is_named else None)
    except safeflow.InputError as refusal:
        assert "--time-format" in str(refusal)  # noqa: PT017
        return
    assert None in times or order_of(times) == order_of(truth)


@pytest.mark.parametrize(
    ("time_format", "cause"), [(None, "may hold dates"), ("%m.%d", "New Year")]
)
def test_dates_with_no_year_that_may_cross_new_year_are_refused(time_format, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        read_times(["12.28", "01.03"], "when", ";", Notes(), time_format)
