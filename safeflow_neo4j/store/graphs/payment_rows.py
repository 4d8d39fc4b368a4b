"""Turn the payments of a batch's ledgers into the relationships that store them."""

import hashlib
from collections.abc import Sequence
from typing import Any

from ...graphs.batch import GraphBatch
from ...graphs.ledger import Payments, labeller
from ..publishing.receipts import Rows
from .stored_facts import FLOAT_UNITS

COLUMNS = "indexes", "amounts", "exact", "times", "ids"
"""The properties of `FLOW_PAYMENT`, as the statements that write and pull it name them."""
FLOAT_PLACES = 22
"""A float holds no higher power of ten exactly."""
DIGESTED_AT_ONCE = 50_000


class PaymentRows:
    """The payments of all graphs in a batch. `properties` has what each graph says of its own."""

    def __init__(self, batch: GraphBatch, first_id: int, graph_digests: list[int]) -> None:
        self._batch, self._first_id = batch, first_id
        self._edges: list[int] = []
        self._columns: dict[str, list[Any]] = {name: [] for name in COLUMNS}
        self.properties: dict[int, dict[str, Any]] = {}
        for graph, facts in enumerate(batch.facts):
            if payments := facts.periods and facts.periods.payments:
                edges = batch.out_edges(*batch.vertex_starts[graph : graph + 2])
                edge_of = {batch.edge_indexes[edge]: edge for edge in edges}
                self._edges += map(edge_of.__getitem__, payments.edges)
                own = payment_columns(payments)
                for name, column in zip(COLUMNS, own, strict=True):
                    self._columns[name] += column
                digest = payment_digest(graph_digests[graph], payments.places, payments.edges, own)
                self.properties[graph] = {
                    "paymentCount": len(payments.amounts),
                    "paymentPlaces": payments.places,
                    "paymentDigest": digest,
                }

    def rows(self) -> Rows:
        done = self._batch.vertex_count
        return Rows("write_payments", len(self._edges), self._parameters, lambda _: done)

    def _parameters(self, part: range) -> dict[str, Any]:
        batch, span = self._batch, slice(part.start, part.stop)
        tails, heads = ([ends[e] for e in self._edges[span]] for ends in (batch.tails, batch.heads))
        position = {vertex: at for at, vertex in enumerate(sorted({*tails, *heads}))}
        columns = {name: column[span] for name, column in self._columns.items()}
        return columns | {
            "exact": columns["exact"] if any(columns["exact"]) else [],
            "vertexIds": [self._first_id + vertex for vertex in position],
            "tails": [position[tail] for tail in tails],
            "heads": [position[head] for head in heads],
        }


def payment_columns(payments: Payments) -> list[Sequence[Any]]:
    """Return the `COLUMNS`. An amount is also given as text if its number may have lost digits."""
    scale, limit = 10**payments.places, FLOAT_UNITS * (payments.places <= FLOAT_PLACES)
    amounts = [n / scale if n % scale or n // scale >> 63 else n // scale for n in payments.amounts]
    exact = [
        f"{payments.amount(at):f}" if n >= limit and type(amounts[at]) is float else None
        for at, n in enumerate(payments.amounts)
    ]
    times = list(map(labeller(payments.times[0]), payments.times))
    return [range(len(amounts)), amounts, exact, times, payments.ids]


def payment_digest(graph: int, places: int, edges: Any, columns: list[Sequence[Any]]) -> str:
    """Hash a graph's payments with its own digest, so that an edit of either shows.

    Datasets store this, so the way in which it is computed must never change.
    """
    digest = hashlib.sha256(f"{graph} {places}".encode())
    for column in edges, *columns:
        for start in range(0, len(column), DIGESTED_AT_ONCE):
            digest.update(ascii(list(column[start : start + DIGESTED_AT_ONCE])).encode())
    return digest.hexdigest()[:32]
