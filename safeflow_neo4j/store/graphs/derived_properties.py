"""Properties that follow from the flows. They are stored for speed, and go stale after an edit."""

from array import array
from collections.abc import Sequence
from itertools import pairwise

from ...engine.network import Network
from ...graphs.arrays import NONE


def unique_maximum_flags(network: Network) -> tuple[list[bool], list[bool]]:
    """Return two flags per edge: it alone is the largest into its head; and out of its tail."""
    is_unique_out = [False] * network.edge_count
    for edge in memoryview(network.unique_out):
        if edge != NONE:
            is_unique_out[edge] = True
    return list(map(bool, memoryview(network.is_unique_in))), is_unique_out


def graph_of_each_vertex(vertex_starts: Sequence[int]) -> "array[int]":
    graphs = array("i")
    for graph, (start, stop) in enumerate(pairwise(vertex_starts)):
        graphs.extend([graph] * (stop - start))
    return graphs
