"""Detect the graphs that a user has edited in Neo4j, and the errors that report an edit."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, count
from operator import ge, ne
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.batch import GraphBatch
from .derived_properties import unique_maximum_flags


def edited(dataset: str, fault: str) -> InputError:
    """Make the error for an edit that `enumerate` cannot follow."""
    return InputError(
        f"the dataset {dataset!r} was edited: {fault}. Undo that, or load the graphs again:"
        " from their file with --replace, or as they now are with --cypher"
    )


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


def _differences(stored: Sequence[int], present: Sequence[int]) -> Iterator[int]:
    if stored != present:
        yield from compress(count(), map(ne, stored, present))
