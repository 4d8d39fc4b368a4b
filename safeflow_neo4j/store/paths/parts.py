"""Stored graphs in the order that the engine needs, with the way back to their nodes."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ...graphs.batch import GraphBatch


class Part(NamedTuple):
    batch: GraphBatch
    graphs: Sequence[int]
    """Each graph's position in its pulled span."""
    vertices: Sequence[int]
    """Each vertex's number there."""
    left_out: Set[int] = frozenset()
    """The positions in the batch of graphs that another part has."""

    def only(self, wanted: Set[int]) -> "Part":
        unwanted = {at for at, graph in enumerate(self.graphs) if graph not in wanted}
        return self._replace(left_out=self.left_out | unwanted)

    def is_empty(self) -> bool:
        return len(self.left_out) == len(self.graphs)
