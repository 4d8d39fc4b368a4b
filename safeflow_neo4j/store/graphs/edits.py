"""Notice what a user has changed by hand in a way that leaves the stored graph unsound."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.batch import GraphBatch
from .derived import unique_maximum_flags


def edited(dataset: str, fault: str) -> InputError:
    return InputError(
        f"the dataset {dataset!r} was edited: {fault}. Undo that, or load the graphs anew:"
        " from their file with --replace, or as they now are with --cypher"
    )


def unequal_totals(batch: GraphBatch) -> Iterator[tuple[int, int, int]]:
    """Yield each inner vertex whose inflow is not its outflow, with the two."""
    inflows, outflows = [0] * batch.vertex_count, [0] * batch.vertex_count
    for tail, head, flow in zip(batch.tails, batch.heads, batch.flows, strict=True):
        outflows[tail] += flow
        inflows[head] += flow
    for vertex, inflow, outflow in zip(count(), inflows, outflows):
        if inflow != outflow and inflow and outflow:
            yield vertex, inflow, outflow


class StoredFacts:
    """The derived properties as they are stored, to be held against those of the present flows."""

    def __init__(self) -> None:
        self.throughputs = array("q")
        self.in_degrees = array("i")
        self.unique_in: list[bool] = []
        self.unique_out: list[bool] = []

    def extend(self, columns: Any) -> None:
        self.throughputs.extend(columns["throughputs"])
        self.in_degrees.extend(columns["inDegrees"])
        self.unique_in += columns["uniqueIn"]
        self.unique_out += columns["uniqueOut"]

    def faults(self, network: Network) -> Iterator[tuple[int, str]]:
        """Yield vertices of a network, each with what is wrong there."""
        heads = memoryview(network.head)
        if sum(self.in_degrees) != network.edge_count:
            own = Counter(heads)
            degrees = [own[vertex] for vertex in range(network.vertex_count)]
            for vertex in _differences(self.in_degrees, degrees):
                yield vertex, "has an edge coming in from outside its graph"
        for vertex in _differences(self.throughputs, array("q", bytes(network.throughput))):
            yield vertex, "carries another total than it was stored with"
        unique_in, unique_out = unique_maximum_flags(network)
        for edge in _differences(self.unique_in, unique_in):
            yield heads[edge], "has another largest edge coming in than it was stored with"
        for edge in _differences(self.unique_out, unique_out):
            yield network.tail[edge], "has another largest edge going out than it was stored with"


def _differences(stored: Sequence[int], present: Sequence[int]) -> Iterator[int]:
    if stored != present:
        yield from (at for at, value in enumerate(stored) if value != present[at])


def outdated(dataset: str, graph: str) -> InputError:
    return InputError(
        f"the dataset {dataset!r} was edited in {graph}; run `safeflow enumerate` again"
    )
