"""Read the payments of a span's ledgers from Neo4j, and refuse any that were edited."""

from array import array
from fractions import Fraction
from typing import Any

from ...graphs.ledger import Payments
from .payment_rows import COLUMNS, payment_digest
from .pull_graphs import PulledSpan
from .spans import joined_pages


def add_payments(pulled: PulledSpan) -> None:
    """Put the payments into the facts of the span's batch, for each ledger that has stored them."""
    if not any(facts.periods for facts in pulled.facts):
        return
    ids, wanted = pulled.dataset.graph_ids(pulled.span), ["paymentPlaces", "paymentDigest"]
    [graphs] = pulled.dataset.query("pull_graphs", **ids, facts=wanted)
    stored = joined_pages(record for _, record in pulled.slices("pull_payments"))
    batch, rows = pulled.batch, [list[int]() for _ in pulled.span]
    edge_of = dict(zip(zip(batch.tails, batch.heads, strict=True), batch.edge_indexes, strict=True))
    tails, heads = stored["tails"], stored["heads"]
    for row in sorted(range(len(tails)), key=stored["indexes"].__getitem__):
        rows[pulled.graph_of[tails[row]]].append(row)

    # The graphs are fewer only if the dataset is being deleted, which the caller finds out.
    for graph, (places, digest) in enumerate(graphs["facts"]):
        if digest is None or not (periods := pulled.facts[graph].periods):
            continue
        edges = array("i", [edge_of.get((tails[row], heads[row]), -1) for row in rows[graph]])
        columns: list[Any] = [[stored[name][row] for row in rows[graph]] for name in COLUMNS]
        for at in map(COLUMNS.index, ("exact", "ids")):
            columns[at] = [None if value is False else value for value in columns[at]]
        if digest != payment_digest(pulled.graphs["digests"][graph], places, edges, columns):
            raise pulled.edited(graph, "the payments are no longer those that make up the flows")
        _, numbers, exact, times, names = columns
        scale = 10**places
        amounts = [
            round((Fraction(text) if text else number) * scale)
            for number, text in zip(numbers, exact, strict=True)
        ]
        periods = periods._replace(payments=Payments(edges, amounts, places, times, names))
        pulled.facts[graph] = pulled.facts[graph]._replace(periods=periods)
