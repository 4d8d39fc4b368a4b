"""Check the rows of a ledger, and make a graph of periods from those of each graph."""

from collections.abc import Iterator, Sequence
from itertools import compress, count, filterfalse, repeat
from operator import eq, is_, not_
from typing import TypeVar

from ...base.errors import InputError
from ...graphs.arrays import NONE, Ints, int32s
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ...graphs.exact_flows import ExactFlows
from ..edges.rows import graph_name, vertex_name
from ..tables.edge_cells import EdgeCells
from ..text.number_notation import Notation, other_currencies
from ..text.plain_decimals import plain_decimals
from .accounts import Accounts, accounts_of_rows, numbered_accounts
from .times import Time, read_times
from .unfolding import Unfolding

Value = TypeVar("Value")

IN, OUT = "(in)", "(out)"
"""The payer of what enters the ledger from nowhere, and the payee of what leaves it."""
MISSING = frozenset({"", "null", "NULL", "Null", "None", "NaN", "nan", "NaT", "N/A", "n/a", "\\N"})
ZERO_ADDRESS = "0x" + "0" * 40
"""On a blockchain, this pays for new tokens and is paid for burnt ones. Nothing passes it."""
NO_MARK = "\0"
"""No cell has this decimal mark, so that any with a point or a comma is looked at closely."""

ASSUMPTIONS = (
    "assumed that each account opened with the least balance that keeps it from going below zero,"
    " and that at equal times receipts come before payments"
)


class Ledger:
    """The columns of a table of transfers. A row is known by its position in them.

    Each column of `cells` is emptied once it is read, since text takes most of the memory.
    """

    def __init__(self, cells: EdgeCells, collector: Collector) -> None:
        self._cells, self._collector, self._notes = cells, collector, collector.notes
        self._faults = {row: ("with too many cells", why) for row, why in cells.faults.items()}
        self._times = self._read_times()
        self._digits, self._places, self._unusual_amounts = self._read_amounts()
        self._accounts = self._read_accounts()
        self._scratch = int32s(len(self._accounts.names), NONE)
        for row, name in enumerate(cells.graphs or ()):
            if not name:
                self._fault(row, "with no graph", "the name of its graph is missing")

    def collect(self) -> Iterator[None]:
        """Add the graphs to the collector in the order of their names, and yield after each."""
        graphs, transfers, periods = self._rows_by_graph(), 0, 0
        if self._collector.count:
            self._notes.remark(
                "took this for a ledger of its own, with its own opening balances; to follow money"
                " from one input into another, join them into one table"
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
        graph.is_measured = True
        unusual = filter(self._unusual_amounts.__contains__, rows)
        for row, why in other_currencies(self._unusual_amounts, unusual):
            self._collector.reject(graph, why, self._where(row))
        rows.sort(key=self._times.__getitem__)
        amounts = ExactFlows.of(_at(rows, self._digits), _at(rows, self._places))
        accounts = accounts_of_rows(self._accounts, rows, self._scratch)
        unfolding = Unfolding(accounts, _at(rows, self._times))
        try:
            graph.exact_flows = amounts._replace(flows=unfolding.fill(graph, amounts.flows))
        except InputError as error:
            self._collector.reject(graph, error)
        periods = unfolding.count
        del unfolding, amounts, accounts  # packing the graph needs the memory
        return periods if self._collector.add(graph) else 0

    def _rows_by_graph(self) -> dict[str | None, list[int]]:
        """Refuse or count the rows that cannot be used, and return the others."""
        for row in sorted(self._faults):
            reason, why = self._faults[row]
            if not self._collector.skip_invalid:
                where = f"{self._collector.label}, {self._where(row)}"
                raise InputError(f"{where}: {why}; --skip-invalid leaves such rows out")
            self._notes.left_out("row", reason, self._where(row))
        _, payers, payees = self._accounts
        every_row, unused = range(len(payers)), set(self._faults)
        for reason, tests in (
            ("from an account to itself", map(eq, payers, payees)),
            ("with an amount of 0", map(not_, self._digits)),
        ):
            if idle := sorted(set(compress(every_row, tests)) - unused):
                self._notes.left_out("row", reason, self._where(idle[0]), len(idle))
                unused.update(idle)
        rows = list(filterfalse(unused.__contains__, every_row))
        if self._cells.graphs is None:
            return {None: rows} if rows else {}
        graphs: dict[str | None, list[int]] = {}
        for row in rows:
            graphs.setdefault(self._cells.graphs[row], []).append(row)
        return graphs

    def _read_times(self) -> Sequence[Time]:
        columns = []
        for title, texts in self._cells.times.items():
            try:
                times = read_times(texts, title, self._cells.delimiter, self._notes)
            except InputError as error:
                raise InputError(f"{self._collector.label}: {error}") from None
            for row in compress(count(), map(is_, times, repeat(None))):
                if texts[row] in MISSING:
                    self._fault(row, "with no time", f"it has no time in the column {title!r}")
                else:
                    why = f"{texts[row][:40]!r} in the column {title!r} is not a time or a number"
                    self._fault(row, "with a time that cannot be read", why)
            columns.append(times)
            texts.clear()
        return columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))

    def _read_amounts(self) -> tuple[list[int], list[int], dict[int, str]]:
        """Return the amounts' digits and places, and the text of those that are not plain."""
        texts = self._cells.flows
        notation = Notation.of(texts, self._cells.delimiter)
        digits, places, unusual = plain_decimals(texts, notation.mark or NO_MARK)
        for row in unusual:
            try:
                digits[row], places[row] = notation.parse_exactly(texts[row], "amount")
            except InputError as error:
                if texts[row] in MISSING:
                    self._fault(row, "with no amount", "it has no amount")
                else:
                    self._fault(row, "with an amount that is negative or unclear", str(error))
        kept = {row: texts[row] for row in unusual}
        texts.clear()
        return digits, places, kept

    def _read_accounts(self) -> Accounts:
        try:
            accounts = numbered_accounts(self._cells.tails, self._cells.heads)
        except InputError as error:
            raise InputError(f"{self._collector.label}: {error}") from None
        self._cells.tails.clear()
        self._cells.heads.clear()
        names, payers, payees = accounts
        faults = {}
        for number, name in enumerate(names):
            try:
                vertex_name(name or IN, "account")
            except InputError as error:
                faults[number] = str(error)
        for row, ends in enumerate(zip(payers, payees, strict=True) if faults else ()):
            for account in faults.keys() & ends:
                self._fault(row, "with a name that cannot be used", faults[account])
        self._fill_in(names, payers, MISSING | {ZERO_ADDRESS}, "payer", IN)
        self._fill_in(names, payees, MISSING, "payee", OUT)
        return accounts

    def _fill_in(
        self, names: list[str], ends: Ints, nobody: frozenset[str], role: str, outside: str
    ) -> None:
        """Put a new account, `outside`, in the place of the names that stand for `nobody`."""
        blanks = {number for number, name in enumerate(names) if name in nobody}
        rows = [row for row, end in enumerate(ends if blanks else ()) if end in blanks]
        if not rows:
            return
        if outside in names:
            raise InputError(
                f"{self._collector.label}: an account is named {outside}, which stands for a"
                f" missing {role}; rename the account"
            )
        for row in rows:
            ends[row] = len(names)
        names.append(outside)
        self._notes.remark(
            f"took {outside} for the {role} of {len(rows):,} row{'s' * (len(rows) > 1)} with none;"
            f" the first is {self._where(rows[0])}"
        )

    def _fault(self, row: int, reason: str, why: str) -> None:
        """Mark a row. `reason` follows "left out 2 rows", and `why` is for a refusal."""
        self._faults.setdefault(row, (reason, why))

    def _where(self, row: int) -> str:
        return f"{self._cells.unit} {self._cells.numbers[row]}"


def _at(rows: list[int], column: Sequence[Value]) -> list[Value]:
    return list(map(column.__getitem__, rows))
