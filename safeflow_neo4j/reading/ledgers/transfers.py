"""Check the rows of a ledger, and make a graph of periods from those of each graph."""

import re
from collections.abc import Iterator, Sequence, Set
from itertools import compress, count, filterfalse, repeat
from operator import eq, is_, not_
from typing import NamedTuple, TypeVar

from ...base.account_names import IN, MINTED, OUT, ZERO_ADDRESS
from ...base.errors import InputError
from ...graphs.amounts import MAX_TOTAL_UNITS
from ...graphs.arrays import NONE, Ints, int32s
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ...graphs.units import ExactFlows
from ..edges.rows import graph_name, text_of, vertex_name
from ..options import ReadingOptions
from ..tables.directions import signed_amounts
from ..tables.edge_cells import EdgeCells
from ..tables.names import one_spelling_each, report_similar, report_totals
from ..text.number_notation import Notation, other_currencies
from ..text.plain_decimals import plain_decimals
from .accounts import Accounts, accounts_of_rows, numbered_accounts
from .times import Time, read_times
from .unfolding import Unfolding

Value = TypeVar("Value")

MISSING = frozenset({"", "null", "NULL", "Null", "None", "NaN", "nan", "NaT", "N/A", "n/a", "\\N"})
NO_MARK = "\0"
"""No cell has this decimal mark, so that any with a point or a comma is looked at closely."""
FEW_ROWS = 20
"""One row, or one in so many, may be odd. More faults than that have a cause in common."""
OUTLIER = 10**15
"""Beside an amount that is so many times larger, one of the usual size keeps few digits."""

ASSUMPTIONS = (
    "assumed that each account opened with the least balance that keeps it from going below zero,"
    " and that at equal times receipts come before payments"
)


class Fault(NamedTuple):
    reason: str
    """What follows "left out 2 rows"."""
    why: str
    """What a refusal says."""
    is_odd: bool = True
    """Whether the row may be a stray one. If not, it has a form that must be dealt with."""


class Ledger:
    """The columns of a table of transfers. A row is known by its position in them.

    Each column of `cells` is emptied once it is read, since text takes most of the memory.
    """

    def __init__(
        self, cells: EdgeCells, options: ReadingOptions, collector: Collector, linked: Set[str]
    ) -> None:
        self._cells, self._collector, self._notes = cells, collector, collector.notes
        self._faults = {row: Fault("with too many cells", why) for row, why in cells.faults.items()}
        self._times = self._read_times(options["time_format"])
        self._digits, self._places, self._unusual_amounts = self._read_amounts()
        self._minter: str | None = None
        self._accounts = self._read_accounts(linked)
        self._scratch = int32s(len(self._accounts.names), NONE)
        for row, name in enumerate(cells.graphs or ()):
            if not name:
                self._fault(row, "with no graph", "the name of its graph is missing")
        for column in cells.tails, cells.heads, cells.flows:
            column.clear()

    def collect(self) -> Iterator[None]:
        """Add the graphs to the collector in the order of their names, and yield after each."""
        graphs, transfers, periods = self._rows_by_graph(), 0, 0
        if self._collector.count:
            self._notes.remark(
                "took this for a ledger of its own, with its own opening balances; to follow money"
                f" from one input into another, join them with {self._cells.sql()}"
            )
        for name in sorted(graphs, key=str):
            rows = graphs.pop(name)
            transfers += len(rows)
            periods += self._collect_graph(name, rows)
            yield
        if periods:
            counts = f"{transfers:,} transfer{'s' * (transfers > 1)} into {periods:,} periods"
            self._notes.remark(f"unfolded {counts}; {ASSUMPTIONS}")

    def _collect_graph(self, name: str | None, rows: list[int]) -> int:
        """Return the number of periods."""
        graph = EdgeList(graph_name(name))
        graph.declare(allows_slack=True, allows_cycles=True)
        rows.sort(key=self._times.__getitem__)
        amounts = ExactFlows.of(_at(rows, self._digits), _at(rows, self._places))
        times = _at(rows, self._times)
        self._report_repeats(rows, times)
        self._report_outlier(rows, amounts)
        unfolding = Unfolding(accounts_of_rows(self._accounts, rows, self._scratch), times)
        try:
            graph.exact_flows = amounts._replace(flows=unfolding.fill(graph, amounts.flows))
            graph.declare(periods=unfolding.periods(self._minter))
        except InputError as error:
            self._collector.reject(graph, error)
        periods = unfolding.count
        del unfolding, amounts, times  # packing the graph needs the memory
        return periods if self._collector.add(graph) else 0

    def _rows_by_graph(self) -> dict[str | None, list[int]]:
        """Refuse or count the rows that cannot be used, and return the others."""
        _, payers, payees = self._accounts
        every_row, unused = range(len(payers)), set(self._faults)
        for reason, tests in (
            ("from an account to itself", map(eq, payers, payees)),
            ("with an amount of 0", map(not_, self._digits)),
        ):
            if idle := sorted(set(compress(every_row, tests)) - unused):
                self._notes.left_out("row", reason, self._cells.where(idle[0]), len(idle))
                unused.update(idle)
        rows = list(filterfalse(unused.__contains__, every_row))
        graphs: dict[str | None, list[int]] = {None: rows}
        if (names := self._cells.graphs) is not None:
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
            self._notes.left_out("row", self._faults[row].reason, self._cells.where(row))
        return {name: rows for name, rows in graphs.items() if rows}

    def _refusal(self, row: int) -> InputError:
        """Advise --skip-invalid only if all that it would leave out are a few odd rows."""
        faults, rows = self._faults, len(self._digits)
        row = min((row for row, fault in faults.items() if not fault.is_odd), default=row)
        alike = sum(fault.reason == faults[row].reason for fault in faults.values())
        way_on = f". That is so in {alike:,} of {rows:,} rows" * (alike > 1)
        if faults[row].is_odd and len(faults) <= max(1, rows // FEW_ROWS):
            way_on += "; --skip-invalid leaves such rows out"
        elif faults[row].is_odd:
            way_on += "; see whether another column has what they lack, and take it with --sql"
        where = f"{self._collector.label}, {self._cells.where(row)}"
        return InputError(f"{where}: {faults[row].why}{way_on}")

    def _read_times(self, time_format: str | None) -> Sequence[Time]:
        columns = []
        for at in self._cells.times:
            title, cells = self._cells.titles[at], self._cells.read[at]
            try:
                times = read_times(cells, title, self._cells.delimiter, self._notes, time_format)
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
        cells, texts = self._cells, self._cells.flows
        notation = Notation.of(texts, cells.delimiter)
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
            names, payers, payees = accounts = numbered_accounts(
                self._cells.tails, self._cells.heads
            )
        except InputError as error:
            raise InputError(f"{self._collector.label}: {error}") from None
        blanks = MISSING - linked
        written = [name for name in names if name not in blanks and name not in linked]
        spelt = one_spelling_each(written, True, self._notes)
        report_similar(self._cells, list(filterfalse(spelt.__contains__, written)), self._notes)
        report_totals(self._cells, written, self._notes)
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
            self._minter = minter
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
            f" the first is {self._cells.where(rows[0])}"
        )
        return True

    def _report_repeats(self, rows: list[int], times: list[Time]) -> None:
        """Say if rows are equal in every cell. Those have equal times, and so lie together."""
        _, payers, payees = self._accounts
        cells, firsts, repeats = self._cells, dict[object, int](), []
        others = [c for at, c in cells.read.items() if at not in (*cells.columns, *cells.times)]
        columns = (
            payers,
            payees,
            self._digits,
            self._places,
            *filter(None, [cells.digests, *others]),
        )
        last = NONE
        for at in compress(count(1), map(eq, times, times[1:])):
            if at != last + 1:
                firsts = {tuple([column[rows[at - 1]] for column in columns]): rows[at - 1]}
            last, row = at, rows[at]
            if (first := firsts.setdefault(tuple([column[row] for column in columns]), row)) != row:
                repeats.append((row, first))
        if repeats:
            again, earlier = map(cells.where, min(repeats))
            more = f", and {len(repeats) - 1:,} more repeat others" * (len(repeats) > 1)
            self._notes.remark(
                f"{again} repeats {earlier}{more}; all were kept, since that can be real."
                f" To count each once, use {cells.sql(distinct=True)}"
            )

    def _report_outlier(self, rows: list[int], amounts: ExactFlows) -> None:
        """Name a transfer that is so large that the others will be rounded away."""
        if (largest := max(amounts.flows)) * len(rows) <= MAX_TOTAL_UNITS:
            return
        if largest > OUTLIER * (usual := sorted(amounts.flows)[(len(rows) - 1) // 2]):
            cells, limit = self._cells, len(str(usual * OUTLIER)) - 1 - amounts.places
            amount = f"coalesce(try_cast({cells.name(cells.columns.flow)} AS DOUBLE), 0)"
            self._notes.remark(
                f"the transfer in {cells.where(rows[amounts.flows.index(largest)])} is so large"
                " that most others are rounded away; if it is spam, drop it with"
                f" {cells.sql(where=f'{amount} < 1e{limit}')}"
            )

    def _fault(self, row: int, reason: str, why: str, is_odd: bool = True) -> None:
        self._faults.setdefault(row, Fault(reason, why, is_odd))


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def _at(rows: list[int], column: Sequence[Value]) -> list[Value]:
    return list(map(column.__getitem__, rows))
