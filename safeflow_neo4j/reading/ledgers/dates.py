"""Dates and times of day as people write them, such as `Mar 25, 2015` or `25/03/15 4:30 PM`.

Each distinct date is parsed once, in every order that its fields allow. The order is then chosen
for the whole column, where a parser that takes one cell at a time would have to guess.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from ...base.errors import InputError
from ...base.notes import Notes

Days = dict[str, date]

ZONES = {"Z": 0, "UTC": 0, "GMT": 0, "CET": 1, "CEST": 2}  # CST, IST and BST each name several
ZONES |= {"EST": -5, "EDT": -4, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
MORNING, AFTERNOON = r"a\.? ?m\b\.?|上午|午前|오전|ص", r"p\.? ?m\b\.?|下午|午後|오후|م"
CLOCK = re.compile(
    rf"(?i)(?:(?<![a-z])[T_]|(?<=\d)-| (?:at|[-@]) )?(?:(?P<early>{MORNING}|{AFTERNOON}) ?)?"
    r"(?<![\d:])(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d{1,9})0*)?)?"
    rf"(?!\d) ?(?P<half>{MORNING}|{AFTERNOON})? ?(?P<zone>(?:{'|'.join(ZONES)})\b)?"
    r" ?(?P<offset>[-+]\d\d?(?::?[0-5]\d){0,2}(?!\d))? ?(?:\[(?P<place>[\w/+-]+)\])?"
)
BASIC = re.compile(r"(?i)^((?:19|20)\d\d-?\d\d-?\d\d)[T _]?(\d\d)(\d\d)(\d\d)?(?![\d:])")
DATE_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d[-+]\d\d:\d\d")
MONTHS = """
january february march april may june july august september october november december
januar februar märz april mai juni juli august september oktober november dezember
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
januari februari mars april maj juni juli augusti september oktober november december
"""
WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
WEEKDAYS += [*"月火水木金土日", *"월화수목금토일"]
WEEKDAY = re.compile(r"\(?\b((?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\()\w(?=\)))\.?\)?")
SUFFIX = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|(?<=\d{4}) ?\u0433\.?$")  # the second means year
FIELD, GAP, YEAR = r"(\d++|[a-zäéû]++)", r"[-/\\.,_'\u2013 ]*", r"((?:19|20)\d\d)"
FIRST = {"dmy": "day", "mdy": "month", "ymd": "year"}
CLEAR, NAMED, PERIOD = "clear", "named", "period"
LONGEST_TEXT = 80


class Moment(NamedTuple):
    """The parts of one cell. `day` is its text, which is empty if the cell is only a clock."""

    day: str
    clock: time = time()
    nanoseconds: int = 0
    """What the clock cannot hold of a fraction of a second."""
    is_next_day: bool = False
    place: str = ""

    def on(self, day: date) -> datetime | None:
        """Return None if the place is unknown, or if its clocks show this time twice or never."""
        with suppress(KeyError, OSError, OverflowError, ValueError):
            when = datetime.combine(day + timedelta(self.is_next_day), self.clock)
            if not self.place:
                return when
            local = [when.replace(tzinfo=ZoneInfo(self.place), fold=fold) for fold in (0, 1)]
            offsets = {reading.utcoffset() for reading in local}
            if when.tzinfo:
                return when if when.utcoffset() in {*offsets, timedelta()} else None
            return local[0] if len(offsets) == 1 else None
        return None


def split_moment(text: str) -> Moment | None:
    """Take the time of day out of a cell. Return None if that is no time."""
    if len(text) > LONGEST_TEXT or DATE_WITH_OFFSET.fullmatch(text):
        return None
    if not text.isascii():  # direction marks only steer the display
        text = re.sub("[\u200e\u200f]", "", unicodedata.normalize("NFKC", text))
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
    text = BASIC.sub(lambda m: f"{m[1]} {m[2]}:{m[3]}:{m[4] or '00'}", " ".join(text.split()))
    if not (match := CLOCK.search(text)):
        return Moment(text.lower()) if text else None
    before, hour, minute, second, fraction, half, zone, offset, place = match.groups("")
    day = f"{text[: match.start()]} {text[match.end() :]}".strip().lower()
    if (before and half) or ((half := before + half) and not 1 <= int(hour) <= 12):
        return None
    hours = int(hour) % 12 + 12 * bool(re.fullmatch(AFTERNOON, half.lower())) if half else int(hour)
    is_next_day = bool(day) and hours == 24 and not int(minute + second + fraction)
    micro, nano = divmod(int(fraction.ljust(9, "0")), 1000)
    with suppress(ValueError):
        clock = time(hours - 24 * is_next_day, int(minute), int(second or 0), micro)
        return Moment(day, clock.replace(tzinfo=_zone(zone, offset)), nano, is_next_day, place)
    return None


def read_days(cells: Mapping[str, str], title: str, notes: Notes) -> Days:
    """Return the date of each key that is one. `cells` has a whole cell for each, for messages."""
    forms = defaultdict[str, dict[str, Days]](lambda: {order: {} for order in FIRST})
    for text in sorted(cells):
        form, dates = _readings(text)
        for order, day in dates.items():
            forms[form][order][text] = day
    periods = forms.pop(PERIOD, {}).get("ymd", {})  # a month has no place among its own days
    clear = {text: day for days in forms.pop(CLEAR, {}).values() for text, day in days.items()}
    days = dict(clear)
    for form, readings in forms.items():  # what 13.03.2024 shows does not hold for 03/04/2024
        order, *rivals = _plausible_orders(form, readings, clear)
        for rival in rivals:
            if doubt := _doubt(readings, order, rival, cells):
                raise InputError(f"in the column {title!r}, {doubt}, or write the year first")
        days |= (chosen := readings.pop(order))
        said = f"read the dates of {title!r} with the {FIRST[order]} first"
        if chosen not in readings.values() and (form, order) != (NAMED, "dmy"):
            proofs, text = set(chosen).difference(*readings.values()), min(chosen)
            guess = f"so {text} is {chosen[text]}; no row proves it, and --time-format changes it"
            notes.remark(f"{said}, as {min(proofs)} shows" if proofs else f"{said}, {guess}")
    if forms.keys() - {NAMED} and all(day.day <= 12 for day in clear.values()):
        swapped = {text: date(day.year, day.day, day.month) for text, day in clear.items()}
        if ranks(days) != ranks(days | swapped):
            raise InputError(
                f"the column {title!r} has both {min(clear)} and {min(days.keys() - clear)}, as if"
                " a spreadsheet had converted some dates and swapped day and month; export it"
                " again in one form, which --time-format can name"
            )
    return days or periods


def is_date(text: str) -> bool:
    """Tell whether a cell is a date in any of the forms, but not merely a number."""
    moment = None if re.fullmatch(r"\d+([.,]\d*)?", text) else split_moment(text)
    return bool(moment and _readings(moment.day)[1])


def ranks(values: Mapping[str, Any]) -> dict[str, int]:
    """Two readings give the same order, with the same ties, if their ranks are equal."""
    rank = {value: at for at, value in enumerate(sorted(set(values.values())))}
    return {text: rank[value] for text, value in values.items()}


def years_spanned(days: Collection[date]) -> float:
    return (max(days) - min(days)).days / 365


def _plausible_orders(form: str, readings: dict[str, Days], clear: Days) -> list[str]:
    """Return the orders that the dates may have, beginning with the likeliest.

    Nearly every date with a short year can be read from either end, but the wrong end scatters
    the rows over decades. The year is seldom first, so that reading needs the wider margin.
    """
    year_last = sorted(("dmy", "mdy"), key=lambda order: -len(readings[order]))
    first, last = clear | readings["ymd"], clear | readings[year_last[0]]
    if len(readings["ymd"]) < 0.9 * len(readings[year_last[0]]):
        return year_last
    wider = years_spanned(first.values()) - years_spanned(last.values() or first.values())
    is_future = min(readings["ymd"].values()).year > date.today().year + 1
    if not readings[year_last[0]] or (wider < -20 and not is_future):
        return ["ymd"]
    is_moot = wider > 4 or is_future or form == NAMED or ranks(first) == ranks(last)
    return year_last if is_moot else [*year_last, "ymd"]


def _doubt(readings: dict[str, Days], order: str, rival: str, cells: Mapping[str, str]) -> str:
    """Say why the rival order cannot be ruled out, or return nothing if it can."""
    days, others = readings[order], readings[rival]
    texts = [text for text in others if others[text] != days.get(text)]
    if not texts or others.keys() < days.keys():
        return ""
    text = min(others.keys() - days or texts)
    why = f"{FIRST[order]} and {FIRST[rival]} cannot be told apart: {text} is {days.get(text)}"
    why += f" or {others[text]}"
    if text not in days:
        why = f"there is the {FIRST[order]} first in {min(days.keys() - others or days)} and the"
        why += f" {FIRST[rival]} first in {text}"
    patterns = " or ".join(repr(_pattern(cells[text], one)) for one in (order, rival))
    return f"{why}; give --time-format {patterns}"


def _pattern(cell: str, order: str) -> str:
    """Return the `strptime` pattern of a cell that begins with a date in digits."""
    cell, has_half = re.subn(r"(?i)[ap]m\b", "%p", cell)
    cell = re.sub(r"(:\d\d(?:\.\d+)? ?)(?:Z|[-+]\d\d:?\d\d)$", r"\1%z", cell)
    order = order.replace("y", "Y") if re.search(r"\d{4}", cell[:12]) else order
    letters = iter(order + ("IMSf" if has_half else "HMSf"))
    field = rf"{YEAR}$|\d\d" if cell.isdecimal() else r"\d+"
    return re.sub(field, lambda _: "%" + next(letters, "f"), cell)


def _readings(text: str) -> tuple[str, Days]:
    """Return the form of a date, and its value in each order in which it has one."""
    weekday, dates = WEEKDAY.search(text), {}
    form, fields, orders = _fields(SUFFIX.sub(" ", WEEKDAY.sub(" ", text, 1)).strip(" ,'"))
    for order in orders:
        year, month, day = (fields[order.index(letter)] for letter in "ymd")
        named = {at % 12 + 1 for at, name in enumerate(MONTHS.split()) if name.startswith(month)}
        month = str(min(named)) if len(named) == 1 and len(month) > 2 else month
        with suppress(ValueError):
            pattern = "%y %m %d" if len(year) == 2 else "%Y %m %d"
            value = datetime.strptime(f"{year} {month} {day}", pattern).date()
            names = WEEKDAYS[value.weekday() :: 7]
            if not weekday or any(name.startswith(weekday[1]) for name in names):
                dates[order] = value
    return form, dates


def _fields(text: str) -> tuple[str, Sequence[str], Collection[str]]:
    """Return the form of a date, its three fields, and the orders that this form can have."""
    if match := re.fullmatch(rf"([0-3]\d)([0-3]\d){YEAR}", text):
        return "digits", match.groups(), FIRST
    with suppress(ValueError):
        text = date.fromisoformat(text.upper()).isoformat() if text[4::4] == "--" else text
    with_units = re.fullmatch(r"(\d+) ?[年년] ?(\d+) ?[月월] ?(\d+) ?[日일]", text)
    if match := with_units or re.fullmatch(rf"{YEAR}(\d\d)(\d\d)", text):
        return CLEAR, match.groups(), ["ymd"]
    text = re.sub(r"q([1-4])\b", lambda quarter: f" {3 * int(quarter[1]) - 2} ", text).strip()
    for order, period in ("ymd", rf"{YEAR}\b{GAP}{FIELD}"), ("myd", rf"{FIELD}{GAP}{YEAR}"):
        if match := re.fullmatch(period, text):
            return PERIOD, (match[1 + order.index("y")], match[1 + order.index("m")], "1"), ["ymd"]
    if not (match := re.fullmatch(rf"{FIELD}({GAP}){FIELD}{GAP}{FIELD}\.?", text)):
        return CLEAR, (), ()
    first, gap, second, third = match.groups()
    is_clear = len(first) == 4 or first.isalpha() or (second.isalpha() and len(third) == 4)
    form = CLEAR if is_clear else NAMED if second.isalpha() else gap.strip()
    return form, (first, second, third), FIRST


def _zone(name: str, offset: str) -> timezone | None:
    named = timedelta(hours=ZONES.get(name.upper(), 0))
    if not offset:
        return timezone(named) if name else None
    parts = re.findall(r"^\d(?=(?::?\d\d)*$)|\d\d", offset[1:])
    seconds = sum(int(part) * unit for part, unit in zip(parts, (3600, 60, 1), strict=False))
    ahead = timedelta(seconds=-seconds if offset[0] == "-" else seconds)
    if named and named != ahead:
        raise ValueError("the name of the zone contradicts its offset")
    return timezone(ahead)
