"""The edges of a ledger as people know them: as payments, and as balances held between those."""

from collections.abc import Container, Iterable, Iterator
from decimal import Decimal
from functools import cached_property
from itertools import compress, count
from typing import NamedTuple

from ..base.errors import InputError
from ..base.results import Step, Trace
from ..graphs.arrays import Ints
from ..graphs.batch import GraphBatch
from ..graphs.ledger import label
from .scans import first_places, gathered


class Steps:
    """The payments of a batch of one ledger. Each is known by its position in the order of time."""

    def __init__(self, graph: GraphBatch) -> None:
        periods, [name] = graph.facts[0].periods, graph.graph_names
        if not periods:
            raise InputError(f"the graph {name!r} has no times and payments; read it with --time")
        if not periods.payments:
            raise InputError(
                f"the ledger {name!r} was stored without its payments, which this needs;"
                " `safeflow load --replace` stores them"
            )
        self.graph, self.accounts, self.payments = graph, periods.accounts, periods.payments

    @cached_property
    def edges(self) -> Ints:
        """Each payment's edge in the batch."""
        return gathered(self._edge_of_index, self.payments.edges)

    @cached_property
    def held_edges(self) -> Ints:
        """The edges that carry balances. In the input, they follow those of the payments."""
        return self._edge_of_index[max(self.payments.edges) + 1 :]

    @cached_property
    def tails(self) -> Ints:
        """The period that makes each payment."""
        return gathered(self.graph.tails, self.edges)

    @cached_property
    def heads(self) -> Ints:
        return gathered(self.graph.heads, self.edges)

    @cached_property
    def beginnings(self) -> list[int]:
        """Each period's first payment, made or received."""
        made, received = (first_places(e, len(self.accounts)) for e in (self.tails, self.heads))
        return list(map(min, made, received))

    @cached_property
    def _edge_of_index(self) -> Ints:
        return first_places(self.graph.edge_indexes, len(self.graph.tails))

    def payment(self, position: int) -> Step:
        name = self.payments.ids[position]
        return Step(
            kind="payment",
            tail=self.accounts[self.tails[position]],
            head=self.accounts[self.heads[position]],
            time=label(self.payments.times[position]),
            id=None if name is None else str(name),
            amount=self.payments.amount(position),
            position=position,
        )

    def balance(self, account: str, position: int, amount: Decimal) -> Step:
        time = label(self.payments.times[position])
        return Step(
            kind="balance",
            tail=account,
            head=None,
            time=time,
            amount=amount,
            position=position,
        )

    def touching(self, periods: Container[int]) -> list[int]:
        """Return the payments that these periods make or receive."""
        return sorted({*among(self.tails, periods), *among(self.heads, periods)})


class Way(NamedTuple):
    """What the money of one question can have touched between its starts and what is counted."""

    graph: GraphBatch
    followed: list[int]
    """The payments with which it sets out. Outside a ledger, these are edges of the batch."""
    touched: list[int]
    """Likewise all on its way, in order. With no target, that is all that it can reach."""
    trace: Trace | None
    """The answer with its cuts, if both ends were named."""


def among(values: Iterable[object], wanted: Container[object]) -> Iterator[int]:
    """Yield the positions of the wanted values."""
    return compress(count(), map(wanted.__contains__, values))
