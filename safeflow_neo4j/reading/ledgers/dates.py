"""Dates and times of day as people write them, such as `Mar 25, 2015` or `25/03/15 4:30 PM`.

Each distinct date is parsed once. Whether the day or the month comes first is decided for the whole
column, where a parser that takes one cell at a time would have to guess.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from ...base.errors import InputError
from ...base.notes import Notes

CLOCK = re.compile(
    r"T?(?<![\d:])(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r"\s*(?:(?P<half>[AaPp])\.?[Mm]\b\.?)?\s*(?P<zone>Z\b|UTC|GMT|[EMP][SD]T|CES?T)?"
    r"\s*(?P<offset>[-+]\d\d?(?::?\d\d)?(?!\d))?(?:\[[\w/+-]+\])?",
    re.ASCII,
)
ZONE_HOURS = {"EST": -5, "EDT": -4, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7, "CET": 1, "CEST": 2}
FILLERS = re.compile(r"(?i)\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(?:st|nd|rd|th)\b|\bat\b")
YEAR_LAST_DIGITS = re.compile(r"([0-3]\d)([0-3]\d)((?:19|20)\d\d)")

CLEAR_FORMS = ("%Y %m %d", "%Y %b %d", "%b %d %Y", "%d %b %Y", "%b %d %y", "%d %b %y")
DAY_FIRST, MONTH_FIRST = ("%d %m %Y", "%d %m %y"), ("%m %d %Y", "%m %d %y")
LONGEST_TEXT = 80
WAY_ON = "write the dates with the year first, as in 2024-04-23"


class Moment(NamedTuple):
    """The parts of one cell. `day` is its text, which is empty if the cell is only a clock."""

    day: str
    clock: time | None
    nanoseconds: int
    """What the clock cannot hold of a fraction of a second."""


def split_moment(text: str) -> Moment | None:
    """Take the time of day out of a cell. Return None if that is no time.

    >>> split_moment("Mar 25, 2015 4:30 PM")
    Moment(day='Mar 25, 2015', clock=datetime.time(16, 30), nanoseconds=0)
    """
    if len(text) > LONGEST_TEXT:
        return None
    if not (match := CLOCK.search(text)):
        return Moment(text, None, 0)
    hour, minute, second, fraction, half, zone, offset = match.groups("")
    if half and not 1 <= int(hour) <= 12:
        return None
    hours = int(hour) % 12 + 12 * (half in "Pp") if half else int(hour)
    microseconds, nanoseconds = divmod(int(fraction[:9].ljust(9, "0")), 1000)
    try:
        clock = time(hours, int(minute), int(second or 0), microseconds, _zone(zone, offset))
    except ValueError:
        return None
    return Moment(f"{text[: match.start()]} {text[match.end() :]}".strip(), clock, nanoseconds)


def read_days(texts: Iterable[str], title: str, notes: Notes) -> dict[str, date]:
    """Return the date of each text that is one. Refuse the column if it can be read in two ways."""
    days, by_day, by_month = (dict[str, date]() for _ in range(3))
    for text in sorted(texts):
        words = _words(text)
        if day := _parsed(words, CLEAR_FORMS):
            days[text] = day
            continue
        for found, forms in (by_day, DAY_FIRST), (by_month, MONTH_FIRST):
            if day := _parsed(words, forms):
                found[text] = day
    only_day, only_month = sorted(by_day.keys() - by_month), sorted(by_month.keys() - by_day)
    if only_day and only_month:
        raise InputError(
            f"the column {title!r} has the day first in {only_day[0]} and the month first in"
            f" {only_month[0]}; {WAY_ON}"
        )
    for order, proof in ("day", only_day), ("month", only_month):
        if proof:
            notes.remark(f"read the dates of {title!r} with the {order} first, as {proof[0]} shows")
            return days | (by_day if only_day else by_month)
    for text, day in by_day.items():
        if day != by_month[text]:
            raise InputError(
                f"in the column {title!r}, day and month cannot be told apart: {text} is {day} or"
                f" {by_month[text]}, and no row shows which; {WAY_ON}"
            )
    return days | by_day


def is_date(text: str) -> bool:
    """Tell whether a cell is a date in any of the forms, but not merely a number."""
    moment = None if text.isdecimal() else split_moment(text)
    return bool(moment and _parsed(_words(moment.day), CLEAR_FORMS + DAY_FIRST + MONTH_FIRST))


def _words(text: str) -> str:
    """Reduce a date to three words, with the name of a month cut to three letters.

    >>> _words("Wednesday, September 2nd, 2015"), _words("25032015"), _words("20150325")
    ('Sep 2 2015', '25 03 2015', '2015 03 25')
    """
    if match := YEAR_LAST_DIGITS.fullmatch(text) or re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        return " ".join(match.groups())
    words = re.findall(r"\d+|[A-Za-z]+", FILLERS.sub(" ", text))
    return " ".join(word if word.isdecimal() else word[:3] for word in words)


def _parsed(words: str, forms: tuple[str, ...]) -> date | None:
    for form in forms if words.count(" ") == 2 else ():
        with suppress(ValueError):
            return datetime.strptime(words, form).date()
    return None


@lru_cache
def _zone(name: str, offset: str) -> timezone | None:
    if not offset:
        return timezone(timedelta(hours=ZONE_HOURS.get(name, 0))) if name else None
    digits = offset[1:].replace(":", "")
    hours, minutes = (digits, "0") if len(digits) <= 2 else (digits[:-2], digits[-2:])
    ahead = timedelta(hours=int(hours), minutes=int(minutes))
    return timezone(-ahead if offset[0] == "-" else ahead)
