"""Read a column of times into values that sort in the order of time.

A form must account for every character of a cell. If two forms are plausible and order the rows
differently, the column is refused, and `--time-format` decides.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from itertools import compress, pairwise
from typing import Any

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.ledger import FineTime, Time
from ..text.number_notation import NUMBER, Notation
from .dates import YEAR, ranks, read_days, split_moment, years_spanned

ZEROED = str.maketrans("123456789", "0" * 9)
ISO_SHAPE = r"0000-(00-00|W00(-0)?)([T ]00((?!-)|:?00(:?00([.,]0+)?)?)(Z|[-+]00(:?00)?)?)?"
BELOW_MICROSECONDS = re.compile(r"[.,]\d{6}0*[1-9]")
COUNTER_TITLE = r"(?i)(?!.*(date|time)).*(block|height|slot|step|seq|index|round|tick)"
YEAR_LAST = re.compile(r"[0-3]\d[0-3]\d(19[7-9]|20[0-4])\d")
LIKE_NUMBERS = ["%d.%m", "%m.%d", "%m.%Y", "%Y.%m", "%m.%y", "%m%Y", "%y%m%d", "%d%m%y", "%m%d%y"]
LIKE_NUMBERS += [day + clock for day in ("%d%m%Y", "%m%d%Y") for clock in ("", "%H%M", "%H%M%S")]
MIXTURES = {
    "Excel's days with other dates": rf"[34]\d{{4}}|{YEAR}\d{{4}}|\d{{3,4}}{YEAR}|1\d{{9}}",
    "dates in digits of several lengths": rf"{YEAR}(0[1-9]|1[0-2])([0-3]\d\d*)?",
    "HHMM with HHMMSS": r"([01]\d|2[0-3])([0-5]\d){1,2}",
}
UNIX_UNITS = ("seconds", "milliseconds", "microseconds", "nanoseconds")
EXAMPLE, MIDNIGHT = datetime(2000, 11, 22, 13, 44, 55, tzinfo=UTC), time()


def read_times(
    cells: list[Any],
    title: str,
    delimiter: str | None,
    notes: Notes,
    time_format: str | None = None,
) -> Sequence[Time | None]:
    """Return a value for each cell, or None for a cell that is no time.

    >>> [str(t) for t in read_times(["Mar 25, 2015", "2015-03-02", "?"], "day", ",", Notes())[:2]]
    ['2015-03-25', '2015-03-02']
    """
    try:
        texts, joined = cells, "\n".join(cells)
    except TypeError:
        joined = "\n".join(texts := list(map(_exact_text, cells)))
        kinds = " ".join(kind.__name__ for kind in set(map(type, cells))).lower()
        if not re.search("str|int|float|decimal", kinds):  # such values need no pattern
            time_format = "number" if re.search("delta|duration", kinds) else None
    if not time_format and (moments := _iso_moments(texts, joined)):
        return _comparable(moments, texts, title, notes)
    distinct = sorted(set(texts) - {""})
    if time_format == "number":
        values = _numbers(distinct, delimiter)
    elif time_format:
        values = _formatted_times(distinct, time_format, title)
    else:
        values = _counts(distinct, title, delimiter, notes)
        values = values or _written_times(distinct, title, notes)
    return list(map(values.get, texts))


def _exact_text(value: Any) -> str:
    """Write a value from its fields, since its own text may be rounded or have a wrong offset."""
    value, nanoseconds = getattr(value, "start_time", value), 0  # a pandas Period has a start
    if type(value).__name__ in ("datetime64", "timedelta64"):
        coarse = value.astype(f"{type(value).__name__}[us]")
        value, nanoseconds = coarse.item(), (value - coarse).astype("timedelta64[ns]").item()
        value = None if isinstance(value, int) else value  # it lies beyond the calendar
    if hasattr(value, "months"):  # Neo4j's Duration, whose months have no fixed length
        days, nanoseconds = timedelta(value.days, value.seconds), value.nanoseconds
        value = None if value.months else days
    if isinstance(value, timedelta):
        nanoseconds += getattr(value, "nanoseconds", 0) + 1000 * value.microseconds
        return f"{Decimal(nanoseconds).scaleb(-9) + 86400 * value.days + value.seconds:f}"
    if hasattr(value, "hour") and value == value:  # pandas' NaT differs from itself
        micro, nano = divmod(getattr(value, "nanosecond", nanoseconds), 1000)
        micro = getattr(value, "microsecond", micro)
        when: Time = time(value.hour, value.minute, value.second, micro, value.tzinfo)
        if 0 < getattr(value, "year", 0) < 10000:
            when = when.replace(fold=getattr(value, "fold", 0))
            when = datetime.combine(date(value.year, value.month, value.day), when)
        elif hasattr(value, "year"):
            return str(value)
        return str((FineTime(when, nano) if nano else when).isoformat())
    return "" if value is None else str(value)


def _iso_moments(texts: list[str], joined: str) -> list[datetime] | None:
    """Read a column that is all ISO 8601, which is ten times as fast as any other.

    `fromisoformat` takes any character for the T, so the shapes of the cells are checked first.
    """
    if joined[4:5] != "-":
        return None
    zeroed = joined.translate(ZEROED) + "\n"
    first = zeroed[: len(texts[0]) + 1]
    is_uniform = len(zeroed) == len(first) * len(texts) and zeroed == first * len(texts)
    shapes = set((first if is_uniform else zeroed).split("\n")[:-1])
    is_too_fine = any("0" * 7 in shape for shape in shapes) and BELOW_MICROSECONDS.search(joined)
    if not is_too_fine and all(re.fullmatch(ISO_SHAPE, shape) for shape in shapes):
        with suppress(ValueError):
            return list(map(datetime.fromisoformat, texts))
    return None


def _numbers(texts: list[str], delimiter: str | None) -> dict[str, Time]:
    texts = [text for text in texts if text.isdecimal() or re.fullmatch(NUMBER, text)]
    notation, values = Notation.of(texts, delimiter), dict[str, Time]()
    for text in texts:
        with suppress(InputError):
            digits, places = notation.parse_exactly(text, "time")
            values[text] = Decimal(f"{digits}e-{places}") if places else digits
    return values


def _counts(texts: list[str], title: str, delimiter: str | None, notes: Notes) -> dict[str, Time]:
    """Read a column of numbers. Return nothing if most cells are something else."""
    values = _numbers(texts, delimiter)
    if 2 * len(values) <= len(texts):
        return {}
    if not re.match(COUNTER_TITLE, title):
        if all(map(YEAR_LAST.fullmatch, values)):
            return {}
        if doubt := _doubt_of_numbers(values):
            raise InputError(f"the column {title!r} {doubt}, or else give --time-format number")
    return _in_one_unit(values, title, notes)


def _doubt_of_numbers(values: dict[str, Time]) -> str:
    """Say how these numbers may be times that have another order."""
    texts = list(values)
    sample = [*texts[:: len(texts) // 200 + 1], min(texts, key=len), max(texts, key=len)]
    if rounded := [text for text in sample if re.fullmatch(r"\d[.,]\d{1,5}E\+\d\d", text)]:
        return f"has times that a spreadsheet has rounded, like {rounded[0]}; export them in full"
    for what, form in MIXTURES.items():
        wholes = [re.split("[.,]", text)[0] for text in sample]
        short, long = min(wholes, key=len), max(wholes, key=len)
        if len(long) > len(short) + 1 and all(re.fullmatch(form, whole) for whole in wholes):
            return f"mixes {what}, like {short} and {long}; write them all in one form"
    mark = "," if "," in "".join(sample) else "."
    for pattern in (pattern.replace(".", mark) for pattern in LIKE_NUMBERS):
        if 4 * len(_by_pattern(sample, pattern)) > 3 * len(set(sample)):  # a few may be mistyped
            dates = _by_pattern(texts, pattern)
            is_recent = all(1900 <= day.year < 2100 for day in dates.values())
            is_plausible = is_recent and ("Y" in pattern or years_spanned(dates.values()) < 10)
            differs = ranks(dates) != ranks({text: values[text] for text in dates})
            if is_plausible and (differs or _may_cross_new_year(dates, pattern)):
                return f"may hold dates, like {min(dates)}; if so, give --time-format {pattern!r}"
    return ""


def _may_cross_new_year(dates: dict[str, Time], pattern: str) -> bool:
    """Tell whether dates with no year have a gap of over half a year between them."""
    has_no_year = re.search("%[mbB]", pattern) and not re.search("%[yYG]", pattern)
    gaps = (later - day for day, later in pairwise(sorted(dates.values()) if has_no_year else ()))
    return any(gap.days > 183 for gap in gaps)


def _in_one_unit(values: dict[str, Time], title: str, notes: Notes) -> dict[str, Time]:
    """Bring Unix times to their finest unit. From 1973 to 2286, their lengths show the units."""
    if max(values.values()) < 10 * min(values.values()):
        return values
    lengths = {text: len(str(int(value))) for text, value in values.items() if value >= 10**8}
    units = sorted({length // 3 - 3 for length in set(lengths.values())})
    if len(units) < 2 or not set(lengths.values()) <= {9, 10, 12, 13, 15, 16, 18, 19}:
        return values
    names = " and ".join(UNIX_UNITS[unit] for unit in units)
    notes.remark(f"the column {title!r} has Unix {names}; read each as such")
    scaled = {t: values[t] * 1000 ** (units[-1] + 3 - size // 3) for t, size in lengths.items()}
    scaled |= {text: 0 for text, value in values.items() if not value}
    return {text: int(v) if v == int(v) else v.normalize() for text, v in scaled.items()}


def _by_pattern(texts: list[str], pattern: str) -> dict[str, datetime]:
    """Read the cells that fit a pattern, and give back the zeros that a spreadsheet has cut off."""
    example, moments = EXAMPLE.strftime(pattern), {}
    year = "" if re.search("%[GyY]", pattern) else "2000 "  # which has a 29 February
    has_two_places = any(re.fullmatch(r"\d+[.,]0\d", text) for text in texts)
    for text in texts:
        whole = text.removesuffix(".0").zfill(len(example)) if example.isdecimal() else text
        whole += "0" * bool(has_two_places and re.fullmatch(r"\d+[.,]\d", text))
        with suppress(ValueError):
            moments[text] = datetime.strptime(year + whole, "%Y " * bool(year) + pattern)
    return moments


def _formatted_times(texts: list[str], pattern: str, title: str) -> dict[str, Time]:
    fields = re.findall("%(.?)", pattern.replace("%%", ""))
    letters = set(fields)
    if not letters or len(letters) < len(fields) or not letters <= set("aAbBdfGHIjmMpSuUVwWyYz"):
        raise InputError(
            f"--time-format {pattern!r} is neither `number` nor a pattern like '%d/%m/%Y %H:%M',"
            " with each field once and %z for a zone"
        )
    if len(letters & {*"Ip"}) == 1 or (letters & {*"UVW"} and not letters & {*"aAuw"}):
        raise InputError("in --time-format, %I and %p need each other, and a week needs its day")
    moments = _by_pattern(texts, pattern)
    if letters & {*"aA"} and {*"dy"} <= {*pattern.lower()}:  # `strptime` ignores the weekday
        moments = {t: when for t, when in moments.items() if f"{when:%a}".lower() in t.lower()}
    if _may_cross_new_year(moments, pattern):
        raise InputError(f"the column {title!r} may cross New Year; add the years, as --sql can")
    if letters <= set("fHIMpSz"):
        return _clocks({text: when.timetz() for text, when in moments.items()}, title)
    values = _comparable(list(moments.values()), list(moments), title, None)
    return dict(zip(moments, values, strict=True))


def _written_times(texts: list[str], title: str, notes: Notes) -> dict[str, Time]:
    parts = {text: moment for text in texts if (moment := split_moment(text))}
    if days := read_days({moment.day: text for text, moment in parts.items()}, title, notes):
        found = {t: when for t, m in parts.items() if m.day in days and (when := m.on(days[m.day]))}
        moments = _comparable(list(found.values()), list(found), title, notes)
        values = dict(zip(found, moments, strict=True))
    else:
        values = _clocks({t: m.clock for t, m in parts.items() if not m.day + m.place}, title)
    if not any(parts[text].nanoseconds for text in values):
        return values
    whole = {t: datetime.combine(v, MIDNIGHT) if type(v) is date else v for t, v in values.items()}
    return {text: FineTime(value, parts[text].nanoseconds) for text, value in whole.items()}


def _clocks(clocks: dict[str, time], title: str) -> dict[str, Time]:
    if len({clock.utcoffset() for clock in clocks.values()}) > 1:
        raise InputError(
            f"the column {title!r} has times of day in several zones, whose order is not known"
            " without their dates; put date and time in one column"
        )
    return clocks


def _comparable(
    moments: list[datetime], texts: list[str], title: str, notes: Notes | None
) -> list[Time]:
    """Bring times with zones to UTC, and make dates of times that are all at midnight."""
    has_zone = [when.tzinfo is not None for when in moments]
    if any(has_zone) and not all(has_zone):
        raise InputError(
            f"the column {title!r} has times with a zone, like {texts[has_zone.index(True)]}, and"
            f" without, like {texts[has_zone.index(False)]}, so their order is not known; give a"
            " zone to all or to none"
        )
    if any(has_zone):
        try:
            return [moment.astimezone(UTC) for moment in moments]
        except OverflowError:
            raise InputError(f"the column {title!r} has a time at the calendar's end") from None
    midnights = list(compress(texts, map(MIDNIGHT.__eq__, map(datetime.time, moments))))
    if len(midnights) == len(moments):
        return list(map(datetime.date, moments))
    if notes and (bare := min((t for t in midnights if not re.search(r":|T\d", t)), default="")):
        notes.remark(f"took each date of {title!r} that has no time, like {bare}, for midnight")
    return moments
