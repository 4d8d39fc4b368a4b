"""A ledger's payments as Neo4j holds them. Reading them back refuses any that were edited."""

import hashlib
from array import array
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...graphs.ledger import Payments, labeller
from .pull_graphs import PulledSpan
from .spans import joined_pages
from .stored_facts import FLOAT_UNITS

COLUMNS = "indexes", "amounts", "exact", "times", "ids"
"""The properties of `FLOW_PAYMENT`, as the statements that write and pull it name them."""
FLOAT_PLACES = 22
"""A float holds no higher power of ten exactly."""
DIGESTED_AT_ONCE = 50_000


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
