"""Unfold a ledger in time, so that no path lets money leave an account before it arrived.

Each account is cut into *periods*, which are the vertices. A new one begins at each receipt that
follows a payment, so within a period all that comes in can reach all that goes out. An edge carries
the balance from each period to the next. An account opens with the least balance that keeps it from
going below zero. That, and what it holds in the end, are slack.
"""

from typing import Any

from ...base.errors import InputError
from ...graphs.amounts import MAX_TOTAL_UNITS
from ...graphs.arrays import NONE, Ints, int32s, int64s, resized, uint8s
from ...graphs.edge_list import EdgeList
from ...graphs.ledger import Payments, Periods, Time, labeller, stored_times
from ...graphs.units import ExactFlows
from .accounts import Accounts

Amounts = Ints | list[int]
"""Machine integers where the amounts fit them, and else Python's own."""


class Unfolding:
    """Takes the transfers of one graph in the order of time, with any order among equal times.

    Each period has its `account`, the time `since` which it runs, and the period `before` it. Each
    transfer gets the periods of its `tail` and its `head`, and then its `edge`.
    """

    def __init__(self, accounts: Accounts, times: list[Time]) -> None:
        self.names, self.payers, self.payees = accounts
        self.times, self.since = times, list[Time]()
        self.current, self.has_paid = int32s(len(self.names), NONE), uint8s(len(self.names))
        self.count, most_periods = 0, len(times) + len(self.names)
        self.account, self.before = int32s(most_periods), int32s(most_periods)
        self.tail, self.head, self.edge = int32s(len(times)), int32s(len(times)), int32s(len(times))

    def fill(self, graph: EdgeList, amounts: list[int]) -> list[int]:
        """Add the periods and their edges to an empty graph, and return the edges' flows."""
        start = 0
        for stop in range(1, len(self.times) + 1):
            if stop == len(self.times) or self.times[stop] != self.times[start]:
                self._assign_periods(start, stop)
                start = stop
        self._add_periods(graph)
        graph.make_room_for_edges(len(amounts) + self.count)
        self._add_transfers(graph)
        edges, accounts = graph.count + self.count, len(self.names)
        if sum(amounts) > MAX_TOTAL_UNITS:
            return _flows(self, graph, amounts, [0] * edges, [0] * self.count, [0] * accounts)
        flows, closing, lowest = int64s(edges), int64s(self.count), int64s(accounts)
        return _flows(self, graph, amounts, flows, closing, lowest)

    def periods(self, minter: str | None, amounts: ExactFlows, ids: list[Any]) -> Periods:
        accounts = [self.names[self.account[period]] for period in range(self.count)]
        edges = resized(self.edge, len(self.times))
        payments = Payments(edges, amounts.flows, amounts.places, self.times, ids)
        return Periods(accounts, stored_times(self.since), minter, payments)

    def parties(self, transfer: int) -> tuple[int, int]:
        return self.payers[transfer], self.payees[transfer]

    def _assign_periods(self, start: int, stop: int) -> None:
        """Receipts come first. Sorting by name keeps the order of the rows out of the result."""
        transfers = [start] if stop == start + 1 else sorted(range(start, stop), key=self.parties)
        for transfer in transfers:
            payee = self.payees[transfer]
            if self.current[payee] == NONE or self.has_paid[payee]:
                self._begin_period(payee, transfer)
            self.head[transfer] = self.current[payee]
        for transfer in transfers:
            payer = self.payers[transfer]
            if self.current[payer] == NONE:
                self._begin_period(payer, transfer)
            self.tail[transfer], self.has_paid[payer] = self.current[payer], True

    def _begin_period(self, account: int, transfer: int) -> None:
        self.account[self.count], self.before[self.count] = account, self.current[account]
        self.since.append(self.times[transfer])
        self.current[account], self.has_paid[account] = self.count, False
        self.count += 1

    def _add_periods(self, graph: EdgeList) -> None:
        label = labeller(self.since[0])
        for period in range(self.count):
            name = self.names[self.account[period]]
            if self.before[period] != NONE or self.current[self.account[period]] != period:
                name = f"{name}@{label(self.since[period])}"
            if graph.add_vertex(name.encode()) != period:
                raise InputError(f"{name!r} names both an account and a period; rename the account")

    def _add_transfers(self, graph: EdgeList) -> None:
        """Add one edge for all transfers between the same two periods, by tail and then by head."""
        by_head = _sorted_by(self.head, _in_order(len(self.head)), self.count)
        transfers, tail, head = _sorted_by(self.tail, by_head, self.count), NONE, NONE
        for at in range(len(transfers)):
            transfer = transfers[at]
            if self.tail[transfer] != tail or self.head[transfer] != head:
                tail, head = self.tail[transfer], self.head[transfer]
                graph.add(tail, head, 0, 0)
            self.edge[transfer] = graph.count - 1


def _flows(
    periods: Unfolding,
    graph: EdgeList,
    amounts: list[int],
    flows: Amounts,
    closing: Amounts,
    lowest: Amounts,
) -> list[int]:
    """Add the edges that carry balances, and return the flows of all edges.

    A period's `closing` balance counts from zero, and may be negative. An account's `lowest` is the
    least of those, and so its opening balance with the sign turned.
    """
    for transfer in range(len(amounts)):
        flows[periods.edge[transfer]] += amounts[transfer]
    for edge in range(graph.count):
        closing[graph.tails[edge]] -= flows[edge]
        closing[graph.heads[edge]] += flows[edge]
    for period in range(periods.count):
        if periods.before[period] != NONE:
            closing[period] += closing[periods.before[period]]
        lowest[periods.account[period]] = min(lowest[periods.account[period]], closing[period])
    for period in range(periods.count):
        before = periods.before[period]
        if before != NONE and closing[before] > lowest[periods.account[period]]:
            flows[graph.count] = closing[before] - lowest[periods.account[period]]
            graph.add(before, period, 0, 0)
    return [flows[edge] for edge in range(graph.count)]


def _in_order(size: int) -> Ints:
    items = int32s(size)
    for item in range(size):
        items[item] = item
    return items


def _sorted_by(keys: Ints, items: Ints, key_count: int) -> Ints:
    """Sort the items by counting their keys. Those with equal keys keep their order."""
    places, ordered = int32s(key_count + 1), int32s(len(items))
    for item in range(len(keys)):
        places[keys[item] + 1] += 1
    for key in range(key_count):
        places[key + 1] += places[key]
    for at in range(len(items)):
        ordered[places[keys[items[at]]]] = items[at]
        places[keys[items[at]]] += 1
    return ordered
