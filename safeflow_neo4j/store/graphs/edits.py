"""Notice what a user has changed by hand."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import ge
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.batch import GraphBatch
from .derived_properties import unique_maximum_flags


def edited(dataset: str, fault: str) -> InputError:
    return InputError(
        f"the dataset {dataset!r} was edited: {fault}. Undo that, or load the graphs anew:"
        " from their file with --replace, or as they now are with --cypher"
    )


def outdated(dataset: str, graph: str) -> InputError:
    return InputError(
        f"the dataset {dataset!r} was edited in {graph}; run `safeflow enumerate` again"
    )


def unequal_totals(batch: GraphBatch) -> Iterator[tuple[int, int]]:
    """Yield each inner vertex whose inflow is not its outflow, with the least that mends that."""
    inflows, outflows = [0] * batch.vertex_count, [0] * batch.vertex_count
    for tail, head, flow in zip(batch.tails, batch.heads, batch.flows, strict=True):
        outflows[tail] += flow
        inflows[head] += flow
    for vertex, inflow, outflow in zip(count(), inflows, outflows):
        if inflow != outflow and inflow and outflow:
            yield vertex, min(inflow, outflow, abs(inflow - outflow))


def tails_of_back_edges(batch: GraphBatch) -> Iterator[int]:
    """An edge with no flow may lead anywhere."""
    backwards = compress(count(), map(ge, batch.tails, batch.heads))
    return (batch.tails[edge] for edge in backwards if batch.flows[edge])


class StoredFacts:
    """The derived properties as they are stored, to be held against those of the present flows."""

    def __init__(self) -> None:
        self.throughputs = array("q")
        self.ranks = array("q")
        self.in_degrees = array("i")
        self.unique_in: list[bool] = []
        self.unique_out: list[bool] = []

    def extend(self, columns: Any) -> None:
        self.throughputs.extend(columns["throughputs"])
        self.ranks.extend(columns["ranks"])
        self.in_degrees.extend(columns["inDegrees"])
        self.unique_in += columns["uniqueIn"]
        self.unique_out += columns["uniqueOut"]

    def entered_from_outside(self, heads: Sequence[int]) -> Iterator[int]:
        if sum(self.in_degrees) != len(heads):
            own = Counter(heads)
            yield from (at for at, degree in enumerate(self.in_degrees) if degree != own[at])

    def outdated(self, network: Network) -> Iterator[int]:
        """Yield vertices at which something is not as the flows would have it."""
        yield from _differences(self.throughputs, array("q", bytes(network.throughput)))
        flags = zip((self.unique_in, self.unique_out), unique_maximum_flags(network), strict=True)
        for stored, present in flags:
            yield from (network.tail[edge] for edge in _differences(stored, present))


def _differences(stored: Sequence[int], present: Sequence[int]) -> Iterator[int]:
    if stored != present:
        yield from (at for at, value in enumerate(stored) if value != present[at])
