"""What a ledger has besides its flows: accounts, periods, payments and their times."""

import re
from collections.abc import Callable, Sequence
from datetime import date, time
from decimal import Decimal
from typing import Any, NamedTuple

from .arrays import Ints, for_pickle
from .units import plain_decimal

Time = Any
"""A number, date, clock, datetime or `FineTime`; a tuple with one for each column; or a label."""
MAX_STORED_INTEGER = 2**63 - 1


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
    is_too_large = isinstance(when, int) and abs(when) > MAX_STORED_INTEGER
    return float(when) if is_too_large or isinstance(when, Decimal) else when
