"""What a ledger has besides its flows: accounts, periods, payments and their times."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, NamedTuple

from ..base.errors import InputError
from .arrays import Ints, for_pickle
from .units import plain_decimal

Time = Any
"""A number, date, clock, datetime or `FineTime`; a tuple with one for each column; or a label."""
MAX_INTEGER = 2**63 - 1
"""The largest integer of our arrays, and of Neo4j."""
DAY = r"\d{4}-\d\d-\d\d"


class Payments(NamedTuple):
    """The transfers of one graph, in the order of time."""

    edges: Ints
    """The edge that each is a part of, as the batch's `edge_indexes` have it."""
    amounts: list[int]
    """Exact, in multiples of 10**-`places`."""
    places: int
    times: Sequence[Time]
    ids: Sequence[str | int | None]
    """What `--id` gave, or else the line or row. An opening balance or an overdraft has none."""

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return for_pickle(self)

    def amount(self, payment: int) -> Decimal:
        return plain_decimal(self.amounts[payment], self.places)


class Periods(NamedTuple):
    """For each vertex of an unfolded ledger, its account and the time of its first event."""

    accounts: list[str]
    since: list[object]
    """Empty in a graph that was read back from Neo4j."""
    minter: str | None = None
    """The account that stands for a blockchain's zero address where that pays."""
    payments: Payments | None = None
    """None if they were not asked for, or were stored by a release that did not keep them."""


class FineTime(NamedTuple):
    """A time with more decimals than Python's own types hold."""

    moment: Any
    nanoseconds: int

    def isoformat(self) -> str:
        text = self.moment.isoformat(timespec="microseconds")
        return re.sub(r"\.\d{6}", rf"\g<0>{self.nanoseconds:03}", text)


def label(when: Time) -> str:
    """Write a time for the name of a period: in ISO 8601, or as the number that it is."""
    if type(when) is tuple:
        return "/".join(map(label, when))
    if isinstance(when, str | int | Decimal):
        return f"{when:f}" if isinstance(when, Decimal) else str(when)
    return str(when.isoformat().replace("+00:00", "Z"))


def count_until(times: Sequence[Time], last: str) -> int:
    """Return how many of the sorted times are at or before `last`, which is written as a label.

    A date takes in its whole day, and the first of several columns all that the others tell apart.

    >>> count_until(["2024-03-08T09:00:00", "2024-03-08T17:00:00", "2024-03-09"], "2024-03-08")
    2
    """
    parts = last.strip().split("/")
    is_day = re.fullmatch(DAY, parts[0]) is not None

    def moments(when: Time) -> list[Any]:
        own = label(when).split("/")[: len(parts)]
        return list(map(_moment, [own[0][:10]] if is_day and len(parts) == 1 else own))

    try:
        wanted = list(map(_moment, parts))
        if [kind for kind, _ in wanted] == [kind for kind, _ in moments(times[0])]:
            return bisect_right(times, wanted, key=moments)
    except ValueError:
        pass
    raise InputError(
        f"--held-at takes `end`, or a time that is written like {label(times[0])}, not {last!r}"
    )


def _moment(text: str) -> tuple[object, object]:
    """Return the kind of a part of a label, and a value to compare with others of that kind."""
    if re.fullmatch(r"-?\d+(\.\d+)?", text):
        return Decimal, Decimal(text)
    if re.fullmatch(DAY, text):
        return date, date.fromisoformat(text)
    moment = datetime.fromisoformat(text) if re.match(DAY, text) else time.fromisoformat(text)
    finer = re.search(r"\.\d{6}(\d+)", text)
    return (type(moment), not moment.tzinfo), (moment, Decimal(f"0.{finer[1] if finer else 0}"))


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
    if isinstance(when, time):  # the driver cannot send its zone, which the whole column shares
        return when.replace(tzinfo=None)
    is_too_large = isinstance(when, int) and abs(when) > MAX_INTEGER
    return float(when) if is_too_large or isinstance(when, Decimal) else when
