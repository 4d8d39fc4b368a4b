"""The way into the engine: choose an algorithm, and run it on a batch."""

import sys
from collections.abc import Iterable, Set
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple, Self

from ..base.errors import InputError
from ..graphs.amounts import MAX_TOTAL_UNITS, parse_amount
from ..graphs.batch import GraphBatch
from .concise import ConciseEnumerator
from .enumerator import Enumerator
from .network import Network
from .optimal import OptimalEnumerator
from .path_chunk import PathChunk
from .raw import RawEnumerator

Representation = Literal["raw", "concise", "optimal"]
Amount = int | float | str | Decimal

ENUMERATORS: dict[Representation, type[Enumerator]] = {
    "raw": RawEnumerator,
    "concise": ConciseEnumerator,
    "optimal": OptimalEnumerator,
}
MAX_MIN_EDGES = 2**31 - 1


class Search(NamedTuple):
    """Which paths are wanted, and in which form."""

    representation: Representation = "raw"
    min_edges: int = 1
    min_excess: Decimal = Decimal(0)

    @classmethod
    def checked(cls, representation: Representation, min_edges: int, min_excess: Amount) -> Self:
        """Validate a caller's arguments, and make a search of them."""
        if representation not in ENUMERATORS:
            known = ", ".join(ENUMERATORS)
            raise InputError(f"the representation {representation!r} is not one of {known}")
        if not 1 <= min_edges <= MAX_MIN_EDGES:
            raise InputError(f"the least number of edges must be from 1 to {MAX_MIN_EDGES:,}")
        return cls(representation, min_edges, least_excess(min_excess))

    def network(self, batch: GraphBatch, left_out: Iterable[int] = ()) -> Network:
        network = self._unprepared_network(batch, left_out)
        network.prepare()
        return network

    def _unprepared_network(self, batch: GraphBatch, left_out: Iterable[int]) -> Network:
        """Make a network in which the graphs `left_out` have a threshold that no edge reaches."""
        least_safe = cache(lambda units: units.least_safe(self.min_excess))
        thresholds = batch.each(lambda facts: least_safe(facts.units))
        for graph in left_out:
            thresholds[graph] = MAX_TOTAL_UNITS + 1
        return Network(batch, thresholds)

    def run(self, batch: GraphBatch, left_out: Set[int] = frozenset()) -> Iterable[PathChunk]:
        """Return the maximal safe paths, graph by graph. The result can be iterated only once."""
        if batch.assembly and (batch.cyclic or batch.assembly.has_both_strands()):
            from .mirror_images import MirrorImages

            kept = map(MirrorImages(batch).one_of_each, self._paths_and_walks(batch, left_out))
            return (chunk for chunk in kept if chunk.count)
        return self._paths_and_walks(batch, left_out)

    def _paths_and_walks(self, batch: GraphBatch, left_out: Set[int]) -> Iterable[PathChunk]:
        if not batch.cyclic:
            return self._paths(batch, left_out)
        if len(batch.cyclic) == len(batch.graph_names):
            return self._walks(batch, left_out)
        from .path_selection import interleaved

        return interleaved(batch, self._paths(batch, left_out), self._walks(batch, left_out))

    def _paths(self, batch: GraphBatch, left_out: Set[int]) -> Iterable[PathChunk]:
        network = self._unprepared_network(batch, batch.cyclic | left_out)
        return ENUMERATORS[self.representation](network, self.min_edges)

    def _walks(self, batch: GraphBatch, left_out: Set[int]) -> Iterable[PathChunk]:
        from .cycles.walks import WalkEnumerator

        acyclic = set(range(len(batch.graph_names))) - batch.cyclic
        network = self.network(batch, acyclic | left_out)
        return WalkEnumerator(network, self.min_edges, self.representation)


def least_excess(given: Amount) -> Decimal:
    return parse_amount(str(given), "least excess")


def is_compiled() -> bool:
    """Tell whether safeflow was installed with its compiled modules.

    Returns:
        True if the engine runs as machine code. False if it runs as plain Python, which gives the
        same results far more slowly, and is what an installation without a C compiler gets.
    """
    return not sys.modules[Network.__module__].__file__.endswith(".py")  # type: ignore[union-attr]
