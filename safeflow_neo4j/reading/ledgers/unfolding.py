"""Unfold a ledger in time, so that no path lets money leave an account before it arrived.

Each account is cut into *periods*, which are the vertices. A new one begins at each receipt that
follows a payment, so within a period all that comes in can reach all that goes out. An edge carries
the balance from each period to the next. An account opens with the least balance that keeps it from
going below zero. That, and what it holds in the end, are slack.
"""

from ...base.errors import InputError
from ...graphs.arrays import NONE, int32s, uint8s
from ...graphs.batch import Periods
from ...graphs.edge_list import EdgeList
from .accounts import Accounts
from .times import Time, labeller, stored_times

PERIOD_BITS = 32
LOW_BITS = 0xFFFFFFFF


class Unfolding:
    """Takes the transfers of one graph in the order of time, with any order among equal times.

    Until all transfers are seen, a `balance` counts from zero and may be negative. `lowest` is the
    least that it has been, and so the opening balance with its sign turned. For each period,
    `before` is the account's previous one, and `carried` is the balance between the two.
    """

    def __init__(self, accounts: Accounts, amounts: list[int], times: list[Time]) -> None:
        self.names, self.payers, self.payees = accounts
        self.amounts, self.times = amounts, times

        self.current = int32s(len(self.names), NONE)
        self.has_paid = uint8s(len(self.names))
        self.balance, self.lowest = [0] * len(self.names), [0] * len(self.names)

        self.count = 0
        self.account = int32s(len(amounts) + len(self.names))
        self.before = int32s(len(amounts) + len(self.names))
        self.since: list[Time] = []
        self.carried: list[int] = []
        self.flows: dict[int, int] = {}  # by the two periods of an edge, packed into one number

    def fill(self, graph: EdgeList) -> list[int]:
        """Add the periods and their edges to an empty graph, and return the edges' flows."""
        start = 0
        for stop in range(1, len(self.times) + 1):
            if stop == len(self.times) or self.times[stop] != self.times[start]:
                self._add_simultaneous(start, stop)
                start = stop
        self._carry_balances()
        self._add_periods(graph)
        graph.make_room_for_edges(len(self.flows))
        for ends in self.flows:
            graph.add(ends >> PERIOD_BITS, ends & LOW_BITS, 0, 0)
        return list(self.flows.values())

    def parties(self, transfer: int) -> int:
        """Return a key that sorts transfers by the names of their payers, and then their payees."""
        return _packed(self.payers[transfer], self.payees[transfer])

    def _add_simultaneous(self, start: int, stop: int) -> None:
        """Receipts come first. Sorting by name keeps the order of the rows out of the result."""
        transfers = [start] if stop == start + 1 else sorted(range(start, stop), key=self.parties)
        for transfer in transfers:
            self._receive(self.payees[transfer], transfer)
        for transfer in transfers:
            self._pay(self.payers[transfer], transfer)

    def _receive(self, account: int, transfer: int) -> None:
        if self.current[account] == NONE or self.has_paid[account]:
            self._begin_period(account, transfer)
        self.balance[account] += self.amounts[transfer]

    def _pay(self, account: int, transfer: int) -> None:
        if self.current[account] == NONE:
            self._begin_period(account, transfer)
        self.has_paid[account] = True
        self.balance[account] -= self.amounts[transfer]
        self.lowest[account] = min(self.lowest[account], self.balance[account])
        ends = _packed(self.current[account], self.current[self.payees[transfer]])
        self.flows[ends] = self.flows.get(ends, 0) + self.amounts[transfer]

    def _begin_period(self, account: int, transfer: int) -> None:
        self.account[self.count], self.before[self.count] = account, self.current[account]
        self.since.append(self.times[transfer])
        self.carried.append(self.balance[account])
        self.current[account], self.has_paid[account] = self.count, False
        self.count += 1

    def _carry_balances(self) -> None:
        for period in range(self.count):
            if self.before[period] != NONE:
                held = self.carried[period] - self.lowest[self.account[period]]
                if held:
                    self.flows[_packed(self.before[period], period)] = held

    def _add_periods(self, graph: EdgeList) -> None:
        accounts = [self.names[self.account[period]] for period in range(self.count)]
        label = labeller(self.since[0])
        for period in range(self.count):
            name = accounts[period]
            if self.before[period] != NONE or self.current[self.account[period]] != period:
                name = f"{name}@{label(self.since[period])}"
            if graph.add_vertex(name.encode()) != period:
                raise InputError(f"{name!r} names both an account and a period; rename the account")
        graph.periods = Periods(accounts, stored_times(self.since))


def _packed(high: int, low: int) -> int:
    return high << PERIOD_BITS | low
