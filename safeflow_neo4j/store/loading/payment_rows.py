"""Turn the payments of a batch's ledgers into the relationships that store them."""

from typing import Any

from ...graphs.batch import GraphBatch
from ..graphs.payments import COLUMNS, payment_columns, payment_digest
from ..publishing.receipts import Rows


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
