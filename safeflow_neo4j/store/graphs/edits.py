"""Detect the graphs that a user has edited in Neo4j, and the errors that report an edit."""

from array import array
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, compress, count, pairwise
from operator import ge, ne
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.batch import GraphBatch
from .stored_facts import unique_maximum_flags


def edited(dataset: str, fault: str, is_ledger: bool = False) -> InputError:
    """Make the error for an edit that `enumerate` cannot follow."""
    way_on = "load the graphs again: from their file with --replace, or as they are with --cypher"
    if is_ledger:
        way_on = "change the ledger's file and run `safeflow load --replace` on it"
    return InputError(f"the dataset {dataset!r} was edited: {fault}. Undo that, or {way_on}")


def outdated(dataset: str, graph: str) -> InputError:
    """Make the error for an edit that `enumerate` has not followed yet."""
    return InputError(
        f"the dataset {dataset!r} was edited in {graph}; run `safeflow enumerate` again"
    )


def stale_vertices(stored: Mapping[str, Any], network: Network) -> Iterator[int]:
    """Yield the vertices whose stored throughput or out-edges' flags do not match the flows."""
    yield from _differences(stored["throughputs"], array("q", bytes(network.throughput)))
    for name, flags in zip(("uniqueIn", "uniqueOut"), unique_maximum_flags(network), strict=True):
        yield from (network.tail[edge] for edge in _differences(stored[name], flags))


def unbalanced_vertices(batch: GraphBatch) -> Iterator[tuple[int, int]]:
    """Yield each inner vertex that does not balance, with the smallest change that would fix it."""
    inflows, outflows = [0] * batch.vertex_count, [0] * batch.vertex_count
    for tail, head, flow in zip(batch.tails, batch.heads, batch.flows, strict=True):
        outflows[tail] += flow
        inflows[head] += flow
    for vertex, inflow, outflow in zip(count(), inflows, outflows):
        if inflow != outflow and inflow and outflow:
            yield vertex, min(inflow, outflow, abs(inflow - outflow))


def tails_of_back_edges(batch: GraphBatch) -> Iterator[int]:
    """Yield the tail of each edge that has flow and goes against the order of the vertices."""
    backwards = compress(count(), map(ge, batch.tails, batch.heads))
    return (batch.tails[edge] for edge in backwards if batch.flows[edge])


def misnamed_periods(names: Sequence[str], accounts: Sequence[str]) -> Iterator[int]:
    """Yield each period that is not named after its account, as all are when they are loaded."""
    periods = Counter(accounts)
    for rank, name, account in zip(count(), names, accounts):
        if account != (name if periods[account] == 1 else name.rpartition("@")[0]):
            yield rank


def wrong_balances(batch: GraphBatch, accounts: list[list[int]]) -> Iterator[tuple[int, int]]:
    """Yield each period with the error of its held balance. An account lists its periods."""
    account_of = {period: periods for periods in accounts for period in periods}
    gains, errors = Counter[int](), Counter[tuple[int, int]]()
    for tail, head, flow in zip(batch.tails, batch.heads, batch.flows, strict=True):
        if account_of[tail] is account_of[head]:
            errors[tail, head] += flow
        else:
            gains[tail] -= flow
            gains[head] += flow
    for periods in accounts:
        balances = list(accumulate(gains[period] for period in periods))
        opening = -min(0, *balances)
        for edge, balance in zip(pairwise(periods), balances, strict=False):
            errors[edge] -= opening + balance
    return ((tail, abs(error)) for (tail, _), error in errors.items())


def _differences(stored: Sequence[int], present: Sequence[int]) -> Iterator[int]:
    if stored != present:
        yield from compress(count(), map(ne, stored, present))
