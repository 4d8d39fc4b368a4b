"""Make a graph of periods from the transfers of each graph of a ledger."""

from collections.abc import Iterator, Sequence, Set
from fractions import Fraction
from itertools import compress, count
from operator import eq
from typing import Any, TypeVar

from ...base.account_names import OPENING, OVERDRAFT, REPAID
from ...base.errors import InputError
from ...graphs.amounts import MAX_TOTAL_UNITS
from ...graphs.arrays import NONE, int32s, resized
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ...graphs.ledger import Time
from ...graphs.units import ExactFlows
from ..edges.rows import graph_name
from ..options import ReadingOptions
from ..tables.edge_cells import EdgeCells
from .accounts import Accounts, accounts_of_rows
from .openings import Openings, Transfer, implied_transfers, report_overdrafts
from .transfers import Transfers
from .unfolding import Unfolding

Value = TypeVar("Value")

OUTLIER = 10**15
"""Beside an amount that is so many times larger, one of the usual size keeps few digits."""

ASSUMPTIONS = (
    "assumed that each {}account opened with the least balance that keeps it from going below"
    " zero, and that at equal times receipts come before payments"
)


class Ledger:
    def __init__(
        self, cells: EdgeCells, options: ReadingOptions, collector: Collector, linked: Set[str]
    ) -> None:
        self._collector, self._notes = collector, collector.notes
        self._transfers = Transfers(cells, options, collector, linked)
        self._ids: Any = cells.read[cells.ids[0]] if cells.ids else cells.numbers
        self._graphs = self._transfers.rows_by_graph()
        self._unfolded = sum(map(len, self._graphs.values()))
        if options["opening"] is not None:
            self._add_openings(Openings(options["opening"], self._notes))
        self._assumed = ASSUMPTIONS.format("" if options["opening"] is None else "other ")
        self._scratch = int32s(len(self._transfers.accounts.names), NONE)

    def collect(self) -> Iterator[None]:
        """Add the graphs to the collector in the order of their names, and yield after each."""
        periods = 0
        if self._collector.count:
            self._notes.remark(
                "took this for a ledger of its own, with its own opening balances; to follow money"
                f" from one input into another, join them with {self._transfers.cells.sql()}"
            )
        for name in sorted(self._graphs, key=str):
            periods += self._collect_graph(name, self._graphs.pop(name))
            yield
        if periods:
            transfers = f"{self._unfolded:,} transfer{'s' * (self._unfolded > 1)}"
            self._notes.remark(f"unfolded {transfers} into {periods:,} periods; {self._assumed}")

    def _collect_graph(self, name: str | None, rows: list[int]) -> int:
        """Return the number of periods."""
        graph, transfers = EdgeList(graph_name(name)), self._transfers
        rows.sort(key=transfers.times.__getitem__)
        amounts = ExactFlows.of(_at(rows, transfers.digits), _at(rows, transfers.places))
        times, ids = _at(rows, transfers.times), _at(rows, self._ids)
        self._report_repeats(rows, times)
        self._report_outlier(rows, amounts)
        unfolding = Unfolding(accounts_of_rows(transfers.accounts, rows, self._scratch), times)
        try:
            graph.exact_flows = amounts._replace(flows=unfolding.fill(graph, amounts.flows))
            periods = unfolding.periods(transfers.minter, amounts, ids)
            graph.declare(allows_slack=True, allows_cycles=True, periods=periods)
        except InputError as error:
            self._collector.reject(graph, error)
        size = unfolding.count
        del unfolding  # packing the graph needs the memory
        return size if self._collector.add(graph) else 0

    def _add_openings(self, openings: Openings) -> None:
        """Append the transfers that the stated balances imply, as rows that have no id."""
        transfers, added = self._transfers, list[Transfer]()
        names, payers, payees = transfers.accounts
        for name in {OPENING, OVERDRAFT, REPAID}.intersection(names):
            raise InputError(f"--opening needs the name {name} for itself; rename that account")
        for graph, rows in self._graphs.items():
            used = {end for row in rows for end in (payers[row], payees[row])}
            stated = openings.of_graph(graph, [names[account] for account in sorted(used)])
            events: dict[str, list[tuple[Time, Fraction]]] = {name: [] for name in stated}
            for row in sorted(rows, key=transfers.times.__getitem__):
                for name, sign in (names[payers[row]], -1), (names[payees[row]], 1):
                    if name in events:
                        amount = Fraction(sign * transfers.digits[row], 10 ** transfers.places[row])
                        events[name].append((transfers.times[row], amount))
            implied = (implied_transfers(name, stated[name], events[name]) for name in stated)
            own = [transfer for some in implied for transfer in some if transfer.amount]
            rows += range(len(payers) + len(added), len(payers) + len(added) + len(own))
            added += own
        openings.report_unused()
        report_overdrafts(added, self._notes)

        names += [OPENING, OVERDRAFT, REPAID]
        numbers, size = {name: at for at, name in enumerate(names)}, len(payers) + len(added)
        transfers.accounts = Accounts(names, resized(payers, size), resized(payees, size))
        transfers.times = [*transfers.times, *(transfer.time for transfer in added)]
        self._ids = [*self._ids, *[None] * len(added)]
        for row, (_, payer, payee, amount) in enumerate(added, len(payers)):
            transfers.accounts.payers[row] = numbers[payer]
            transfers.accounts.payees[row] = numbers[payee]
            places = next(places for places in count() if 10**places % amount.denominator == 0)
            transfers.digits.append(int(amount * 10**places))
            transfers.places.append(places)

    def _report_repeats(self, rows: list[int], times: list[Time]) -> None:
        """Say if rows are equal in every cell. Those have equal times, and so lie together."""
        _, payers, payees = self._transfers.accounts
        cells, firsts, repeats = self._transfers.cells, dict[object, int](), []
        others = [c for at, c in cells.read.items() if at not in (*cells.columns, *cells.times)]
        columns = (
            payers,
            payees,
            self._transfers.digits,
            self._transfers.places,
            *filter(None, [cells.digests, *others]),
        )
        last = NONE
        for at in compress(count(1), map(eq, times, times[1:])):
            if rows[at] >= len(cells.numbers):  # it comes from --opening, and so last at its time
                continue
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
        usual, row = sorted(amounts.flows)[(len(rows) - 1) // 2], rows[amounts.flows.index(largest)]
        if largest > OUTLIER * usual and self._ids[row] is not None:
            cells, limit = self._transfers.cells, len(str(usual * OUTLIER)) - 1 - amounts.places
            amount = f"coalesce(try_cast({cells.name(cells.columns.flow)} AS DOUBLE), 0)"
            self._notes.remark(
                f"the transfer in {cells.where(row)} is so large"
                " that most others are rounded away; if it is spam, drop it with"
                f" {cells.sql(where=f'{amount} < 1e{limit}')}"
            )


def _at(rows: list[int], column: Sequence[Value]) -> list[Value]:
    return list(map(column.__getitem__, rows))
