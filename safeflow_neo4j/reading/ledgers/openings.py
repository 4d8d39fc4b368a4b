"""Stated opening balances, as transfers that a ledger lacks.

An account is paid its balance at its first time. If it later pays more than it holds, it borrows
the rest at that time, and its next receipts first repay that. So it needs no other opening balance.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from ...base.account_names import OPENING, OVERDRAFT, REPAID, account_key
from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.ledger import Time, label
from ...graphs.units import Units
from ..tables.edge_columns import titled
from ..tables.table import Table, ValueTable
from ..text.number_notation import Notation

TITLES = (
    ("account", "address", "name"),
    ("balance", "amount", "opening", "opening balance", "opening_balance", "value"),
    ("graph", "currency", "token"),
)


class Transfer(NamedTuple):
    time: Time
    payer: str
    payee: str
    amount: Fraction


class Openings:
    """The table of `--opening`. A row with no graph is for the one graph that has its account."""

    def __init__(self, source: Any, notes: Notes) -> None:
        self._notes, self._used = notes, set[tuple[str | None, str]]()
        self._stated: dict[tuple[str | None, str], tuple[Fraction, str]] = {}
        if isinstance(source, Mapping):
            self._read(ValueTable.of_rows(["account", "amount"], list(source.items())), "--opening")
        else:
            from ..reader import whole_tables

            for table, about in whole_tables([source], {}, notes):
                self._read(table, about.source)

    def _read(self, table: Table, name: str) -> None:
        header = table.header or []
        positions = [at for titles in TITLES for at in titled(header, *titles)[:1]]
        if not all(titled(header, *titles) for titles in TITLES[:2]):
            positions = list(range(max(map(len, table.sample), default=2)))
        if len(positions) not in (2, 3):
            raise InputError(f"{name}: the columns must be account, amount and perhaps graph")
        numbers, (accounts, amounts, *graphs), faults, _ = table.cells(positions)
        notation = Notation.of(amounts, table.delimiter)
        for row, (account, amount) in enumerate(zip(accounts, amounts, strict=True)):
            where = f"{name}, {table.unit} {numbers[row]}"
            key = (graphs[0][row] or None) if graphs else None, account_key(account)
            try:
                if not (account or row in faults):
                    raise InputError("the account is missing")
                if row in faults or key in self._stated:
                    raise InputError(faults.get(row) or f"{account!r} has a balance already")
                digits, places = notation.parse_exactly(amount.removeprefix("-"), "balance")
            except InputError as error:
                raise InputError(f"{where}: {error}") from None
            sign = -1 if amount.startswith("-") else 1
            self._stated[key] = Fraction(sign * digits, 10**places), where

    def of_graph(self, graph: str | None, accounts: list[str]) -> dict[str, Fraction]:
        found = {}
        for account in accounts:
            keys = (graph, account_key(account)), (None, account_key(account))
            for key in [key for key in keys if key in self._stated][:1]:
                found[account], where = self._stated[key]
                if key in self._used:
                    raise InputError(f"{where}: {account!r} is in several graphs; add their column")
                self._used.add(key)
        return found

    def report_unused(self) -> None:
        if not self._stated:
            self._notes.unused("--opening", "with no balance in it")
        for key in [key for key in self._stated if key not in self._used]:
            self._notes.left_out("opening balance", "of no account here", self._stated[key][1])


def implied_transfers(
    account: str, opening: Fraction, events: list[tuple[Time, Fraction]]
) -> Iterator[Transfer]:
    """Yield what an account needs beside its `events`: its receipts, and its negative payments."""
    balance, debt = max(opening, Fraction(0)), max(-opening, Fraction(0))
    yield Transfer(events[0][0], OPENING, account, balance)
    for time, at_once in groupby(events, lambda event: event[0]):
        amounts = [amount for _, amount in at_once]
        repaid = min(debt, sum((amount for amount in amounts if amount > 0), Fraction(0)))
        borrowed = max(repaid - balance - sum(amounts), Fraction(0))
        balance, debt = balance + sum(amounts) + borrowed - repaid, debt + borrowed - repaid
        yield Transfer(time, account, REPAID, repaid)
        yield Transfer(time, OVERDRAFT, account, borrowed)


def report_overdrafts(transfers: list[Transfer], notes: Notes) -> None:
    if borrowed := [transfer for transfer in transfers if transfer.payer == OVERDRAFT]:
        time, _, account, amount = min(borrowed)
        notes.remark(
            f"{account} pays {Units(amount.denominator).text(amount.numerator)} more than it holds"
            f" at {label(time)}; took that for an overdraft, which its next receipts repay"
            + f". So too in {len(borrowed) - 1:,} more places"
            * (len(borrowed) > 1)
        )
