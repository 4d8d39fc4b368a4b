"""Read a column of times into values that sort in the order of time."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time
from decimal import Decimal
from itertools import compress
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...base.notes import Notes
from ..text.number_notation import Notation, is_number
from .dates import YEAR_LAST_DIGITS, Moment, read_days, split_moment

Time = Any
"""A number, a date, a clock, a datetime, a `FineTime`, or a tuple with one for each column."""

BELOW_MICROSECONDS = re.compile(r"[.,]\d{6}0*[1-9]")
MIDNIGHT = time()
UNIX_SECONDS, UNIX_MILLISECONDS = range(10**8, 10**10), range(10**11, 10**13)
MAX_STORED_INTEGER = 2**63 - 1


class FineTime(NamedTuple):
    """A time with more decimals than Python's own types hold."""

    moment: Any
    nanoseconds: int

    def isoformat(self) -> str:
        text = self.moment.isoformat(timespec="microseconds")
        return re.sub(r"\.\d{6}", rf"\g<0>{self.nanoseconds:03}", text)


def read_times(
    texts: list[str], title: str, delimiter: str | None, notes: Notes
) -> Sequence[Time | None]:
    """Return a value for each cell, or None for a cell that is no time.

    >>> [label(t) for t in read_times(["Mar 25, 2015", "2015-03-02", "?"], "day", ",", Notes())[:2]]
    ['2015-03-25', '2015-03-02']
    """
    if (moments := _iso_moments(texts)) is not None:
        return _comparable(moments, texts, title, notes)
    distinct = set(texts)
    numbers = {text for text in distinct if text.isdecimal() or is_number(text)}
    if 2 * len(numbers) > len(distinct - {""}) and not all(map(_may_be_a_date, numbers)):
        values = _numbers(numbers, title, delimiter, notes)
    else:
        values = _written_times(distinct, title, notes)
    return list(map(values.get, texts))


def label(when: Time) -> str:
    """Write a time for the name of a period: in ISO 8601, or as the number that it is."""
    if type(when) is tuple:
        return "/".join(map(label, when))
    if isinstance(when, int | Decimal):
        return f"{when:f}" if isinstance(when, Decimal) else str(when)
    return str(when.isoformat().replace("+00:00", "Z"))


def labeller(example: Time) -> Callable[[Time], str]:
    """Return `label`, or a faster function that does the same for times of this kind."""
    is_plain = isinstance(example, date) and not getattr(example, "tzinfo", None)
    return type(example).isoformat if is_plain else label


def stored_times(times: list[Time]) -> list[object]:
    """Return the values of the first column, as types that Neo4j has."""
    return times if isinstance(times[0], date) else list(map(_stored_time, times))


def _stored_time(when: Time) -> object:
    while isinstance(when, tuple):
        when = when[0]
    is_too_large = isinstance(when, int) and abs(when) > MAX_STORED_INTEGER
    return float(when) if is_too_large or isinstance(when, Decimal) else when


def _iso_moments(texts: list[str]) -> list[datetime] | None:
    """Read a column that is all ISO 8601, which is ten times as fast as any other."""
    joined = "\n".join(texts)
    if joined[4:5] == "-" and not ("." in joined and BELOW_MICROSECONDS.search(joined)):
        with suppress(ValueError):
            return list(map(datetime.fromisoformat, texts))
    return None


def _may_be_a_date(number: str) -> bool:
    return bool(re.fullmatch(r"\d+[.]\d+[.]\d{2,4}", number) or YEAR_LAST_DIGITS.fullmatch(number))


def _numbers(texts: set[str], title: str, delimiter: str | None, notes: Notes) -> dict[str, Time]:
    notation, values = Notation.of(sorted(texts), delimiter), dict[str, Time]()
    for text in texts:
        with suppress(InputError):
            digits, places = notation.parse_exactly(text, "time")
            values[text] = Decimal(f"{digits}e-{places}") if places else digits
    seconds = [text for text, value in values.items() if int(value) in UNIX_SECONDS]
    milliseconds = sum(int(value) in UNIX_MILLISECONDS for value in values.values())
    if seconds and milliseconds and len(seconds) + milliseconds == len(values):
        notes.remark(f"the column {title!r} has Unix seconds and milliseconds; read each as such")
        for text in seconds:
            value = 1000 * values[text]
            values[text] = int(value) if value == int(value) else value.normalize()
    return values


def _written_times(texts: set[str], title: str, notes: Notes) -> dict[str, Time]:
    parts = {text: moment for text in sorted(texts) if text and (moment := split_moment(text))}
    days = read_days({moment.day for moment in parts.values()}, title, notes)
    if days:
        parts = {text: moment for text, moment in parts.items() if moment.day in days}
        moments = [datetime.combine(days[m.day], m.clock or MIDNIGHT) for m in parts.values()]
        values = _comparable(moments, list(parts), title, notes)
    else:
        parts = {text: moment for text, moment in parts.items() if not moment.day}
        values = [moment.clock for moment in parts.values()]
        if len({clock.utcoffset() for clock in values}) > 1:
            raise InputError(
                f"the column {title!r} has times of day in several zones, whose order is not known"
                " without their dates; put date and time in one column"
            )
    return dict(zip(parts, _with_nanoseconds(values, list(parts.values())), strict=True))


def _with_nanoseconds(values: Sequence[Time], moments: list[Moment]) -> Sequence[Time]:
    if not any(moment.nanoseconds for moment in moments):
        return values
    whole = (datetime.combine(v, MIDNIGHT) if type(v) is date else v for v in values)
    return [FineTime(value, m.nanoseconds) for value, m in zip(whole, moments, strict=True)]


def _comparable(moments: list[datetime], texts: list[str], title: str, notes: Notes) -> list[Time]:
    """Bring times with zones to UTC, and make dates of times that are all at midnight."""
    if _has_zones(moments, texts, title):
        try:
            return [moment.astimezone(UTC) for moment in moments]
        except OverflowError:
            raise InputError(f"the column {title!r} has a time at the calendar's end") from None
    midnights = list(compress(texts, map(MIDNIGHT.__eq__, map(datetime.time, moments))))
    if len(midnights) == len(moments):
        return list(map(datetime.date, moments))
    if bare := [text for text in midnights if ":" not in text]:
        notes.remark(
            f"took each date of {title!r} that has no time, like {min(bare)}, for midnight"
        )
    return moments


def _has_zones(times: Sequence[Time], texts: list[str], title: str) -> bool:
    has_zone = [when.tzinfo is not None for when in times]
    if any(has_zone) and not all(has_zone):
        raise InputError(
            f"the column {title!r} has times with a zone, like {texts[has_zone.index(True)]}, and"
            f" without, like {texts[has_zone.index(False)]}, so their order is not known; give a"
            " zone to all or to none"
        )
    return any(has_zone)
