"""Read the times, amounts and accounts of a ledger, and check its rows."""

import re
from collections.abc import Sequence, Set
from itertools import compress, count, filterfalse, repeat
from operator import eq, is_, not_
from typing import NamedTuple

from ...base.account_names import IN, MINTED, OUT, ZERO_ADDRESS
from ...base.errors import InputError
from ...graphs.arrays import Ints
from ...graphs.collector import Collector
from ...graphs.ledger import Time
from ..edges.rows import text_of, vertex_name
from ..options import ReadingOptions
from ..tables.directions import signed_amounts
from ..tables.edge_cells import EdgeCells
from ..tables.names import one_spelling_each, report_similar, report_totals
from ..text.number_notation import Notation, other_currencies
from ..text.plain_decimals import plain_decimals
from .accounts import Accounts, numbered_accounts
from .times import read_times

MISSING = frozenset({"", "null", "NULL", "Null", "None", "NaN", "nan", "NaT", "N/A", "n/a", "\\N"})
NO_MARK = "\0"
"""No cell has this decimal mark, so that any with a point or a comma is looked at closely."""
FEW_ROWS = 20
"""One row, or one in so many, may be odd. More faults than that have a cause in common."""


class Fault(NamedTuple):
    reason: str
    """What follows "left out 2 rows"."""
    why: str
    """What a refusal says."""
    is_odd: bool = True
    """Whether the row may be a stray one. If not, it has a form that must be dealt with."""


class Transfers:
    """The columns of a table of transfers. A row is known by its position in them.

    Each column of `cells` is emptied once it is read, since text takes most of the memory.
    """

    def __init__(
        self, cells: EdgeCells, options: ReadingOptions, collector: Collector, linked: Set[str]
    ) -> None:
        self.cells, self._collector, self._notes = cells, collector, collector.notes
        self._faults = {row: Fault("with too many cells", why) for row, why in cells.faults.items()}
        self.times = self._read_times(options["time_format"])
        self.digits, self.places, self._unusual_amounts = self._read_amounts()
        self.minter: str | None = None
        self.accounts = self._read_accounts(linked)
        for row, name in enumerate(cells.graphs or ()):
            if not name:
                self._fault(row, "with no graph", "the name of its graph is missing")
        for column in cells.tails, cells.heads, cells.flows:
            column.clear()

    def rows_by_graph(self) -> dict[str | None, list[int]]:
        """Refuse or count the rows that cannot be used, and return the others."""
        _, payers, payees = self.accounts
        every_row, unused = range(len(payers)), set(self._faults)
        for reason, tests in (
            ("from an account to itself", map(eq, payers, payees)),
            ("with an amount of 0", map(not_, self.digits)),
        ):
            if idle := sorted(set(compress(every_row, tests)) - unused):
                self._notes.left_out("row", reason, self.cells.where(idle[0]), len(idle))
                unused.update(idle)
        rows = list(filterfalse(unused.__contains__, every_row))
        graphs: dict[str | None, list[int]] = {None: rows}
        if (names := self.cells.graphs) is not None:
            graphs = {}
            for row in rows:
                graphs.setdefault(names[row], []).append(row)
        for rows in graphs.values() if self._unusual_amounts else ():
            unusual = filter(self._unusual_amounts.__contains__, rows)
            for row, why in other_currencies(self._unusual_amounts, unusual):
                self._fault(row, "in another currency than the rest", why, is_odd=False)
            rows[:] = filterfalse(self._faults.__contains__, rows)
        for row in sorted(self._faults):
            if not self._collector.skip_invalid:
                raise self._refusal(row)
            self._notes.left_out("row", self._faults[row].reason, self.cells.where(row))
        return {name: rows for name, rows in graphs.items() if rows}

    def _refusal(self, row: int) -> InputError:
        """Advise --skip-invalid only if all that it would leave out are a few odd rows."""
        faults, rows = self._faults, len(self.digits)
        row = min((row for row, fault in faults.items() if not fault.is_odd), default=row)
        alike = sum(fault.reason == faults[row].reason for fault in faults.values())
        way_on = f". That is so in {alike:,} of {rows:,} rows" * (alike > 1)
        if faults[row].is_odd and len(faults) <= max(1, rows // FEW_ROWS):
            way_on += "; --skip-invalid leaves such rows out"
        elif faults[row].is_odd:
            way_on += "; see whether another column has what they lack, and take it with --sql"
        where = f"{self._collector.label}, {self.cells.where(row)}"
        return InputError(f"{where}: {faults[row].why}{way_on}")

    def _read_times(self, time_format: str | None) -> Sequence[Time]:
        columns, delimiter = [], self.cells.table.delimiter
        for at in self.cells.times:
            title, cells = self.cells.titles[at], self.cells.read[at]
            try:
                times = read_times(cells, title, delimiter, self._notes, time_format)
            except InputError as error:
                raise InputError(f"{self._collector.label}: {error}") from None
            for row in compress(count(), map(is_, times, repeat(None))):
                if (text := text_of(cells[row])) in MISSING:
                    self._fault(row, "with no time", f"it has no time in the column {title!r}")
                    continue
                why = f"{text[:40]!r} in the column {title!r} is not a time"
                if not (is_odd := not _has_digit(text)):
                    why += f" of the form {time_format}" if time_format else " of a known form"
                    why += "; give their form with --time-format, or rewrite them with --sql"
                self._fault(row, "with a time that cannot be read", why, is_odd)
            columns.append(times)
            cells.clear()
            time_format = None
        return columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))

    def _read_amounts(self) -> tuple[list[int], list[int], dict[int, str]]:
        """Return the amounts' digits and places, and the text of those that are not plain."""
        cells, texts = self.cells, self.cells.flows
        notation = Notation.of(texts, cells.table.delimiter)
        if notation.assumed_in:
            without = f"replace({cells.name(cells.columns.flow)}, $${notation.mark}$$, $$$$)"
            self._notes.remark(
                f"took {notation.mark!r} in {notation.assumed_in} for a decimal mark, though no"
                f" amount shows that; if it groups thousands, use"
                f" {cells.sql({cells.columns.flow: without})}"
            )
        digits, places, unusual = plain_decimals(texts, notation.mark or NO_MARK)
        for row in unusual:
            try:
                digits[row], places[row] = notation.parse_exactly(texts[row], "amount")
            except InputError as error:
                if not self._collector.skip_invalid and (signed := signed_amounts(cells, row)):
                    where = f"{self._collector.label}, {cells.where(row)}"
                    raise InputError(f"{where}: {signed}") from None
                if texts[row] in MISSING:
                    self._fault(row, "with no amount", "it has no amount")
                    continue
                is_odd = not _has_digit(texts[row])
                why = f"{error}{'' if is_odd or ';' in str(error) else '; --sql can rewrite it'}"
                self._fault(row, "with an amount that is negative or unclear", why, is_odd)
        return digits, places, {row: texts[row] for row in unusual}

    def _read_accounts(self, linked: Set[str]) -> Accounts:
        try:
            names, payers, payees = accounts = numbered_accounts(self.cells.tails, self.cells.heads)
        except InputError as error:
            raise InputError(f"{self._collector.label}: {error}") from None
        blanks = MISSING - linked
        written = [name for name in names if name not in blanks and name not in linked]
        spelt = one_spelling_each(written, True, self._notes)
        report_similar(self.cells, list(filterfalse(spelt.__contains__, written)), self._notes)
        report_totals(self.cells, written, self._notes)
        if spelt:
            numbers = {name: number for number, name in enumerate(names)}
            renumbered = [numbers[spelt.get(name, name)] for name in names]
            for ends in payers, payees:
                for row, account in enumerate(ends):
                    ends[row] = renumbered[account]
        faults = {}
        for number, name in enumerate(names):
            try:
                vertex_name(name or IN, "account")
            except InputError as error:
                faults[number] = str(error)
        for row, pair in enumerate(zip(payers, payees, strict=True) if faults else ()):
            for account in faults.keys() & pair:
                self._fault(row, "with a name that cannot be used", faults[account])
        minter = MINTED if self._fill_in(names, payers, blanks, "payer", IN) else IN
        if self._fill_in(names, payers, {ZERO_ADDRESS}, "payer", minter):
            self.minter = minter
        self._fill_in(names, payees, blanks, "payee", OUT)
        return accounts

    def _fill_in(
        self, names: list[str], ends: Ints, nobody: Set[str], role: str, outside: str
    ) -> bool:
        """Put a new account, `outside`, in the place of the names that stand for `nobody`."""
        blanks = set(compress(count(), map(nobody.__contains__, names)))
        rows = [row for row, end in enumerate(ends if blanks else ()) if end in blanks]
        if not rows:
            return False
        if outside in names:
            raise InputError(
                f"{self._collector.label}: an account is named {outside}, which stands for a"
                f" missing {role}; rename the account"
            )
        spellings = sorted({names[ends[row]] for row in rows})
        had = " or ".join(repr(name) if name else "none" for name in spellings)
        for row in rows:
            ends[row] = len(names)
        names.append(outside)
        self._notes.remark(
            f"took {outside} for the {role} of {len(rows):,} row{'s' * (len(rows) > 1)} with {had};"
            f" the first is {self.cells.where(rows[0])}"
        )
        return True

    def _fault(self, row: int, reason: str, why: str, is_odd: bool = True) -> None:
        self._faults.setdefault(row, Fault(reason, why, is_odd))


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))
