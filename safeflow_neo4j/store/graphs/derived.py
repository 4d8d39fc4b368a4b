"""What is stored beside the flows to spare queries the work, and so can go stale."""

from array import array
from collections.abc import Sequence
from itertools import pairwise

from ...engine.network import Network


def unique_maximum_flags(network: Network) -> tuple[list[bool], list[bool]]:
    """Tell of each edge whether it is the unique maximum into its head, and out of its tail."""
    edges = range(network.edge_count)
    return list(map(network.is_unique_in, edges)), list(map(network.is_unique_out, edges))


def graph_of_each_vertex(vertex_starts: Sequence[int]) -> "array[int]":
    graphs = array("i")
    for graph, (start, stop) in enumerate(pairwise(vertex_starts)):
        graphs.extend([graph] * (stop - start))
    return graphs
