"""What a figure shows: a graph or a part of it, with safe paths of the whole graph."""

import re
from collections.abc import Iterable, Sequence, Set
from decimal import Decimal
from typing import NamedTuple

from ..base.results import SafePath
from ..graphs.batch import GraphBatch


class Edge(NamedTuple):
    tail: str
    head: str
    flow: Decimal


class Scene(NamedTuple):
    title: str
    vertices: dict[str, str]
    """The account of each vertex, by the vertex's name. Outside a ledger, that is its name."""
    edges: dict[int, Edge]
    """The edges by their positions in the batch, which is also how `paths` refer to them."""
    centres: Set[str] = frozenset()
    """The vertices that the user asked for."""
    border: Set[str] = frozenset()
    """The vertices that have more edges than are shown."""
    paths: Sequence[SafePath] = ()
    notes: Sequence[str] = ()

    def amounts(self) -> set[Decimal]:
        return {edge.flow for edge in self.edges.values()} | {path.excess for path in self.paths}


def edges_of(graph: GraphBatch, names: list[str], edges: Iterable[int]) -> dict[int, Edge]:
    tails, heads, flows, units = graph.tails, graph.heads, graph.flows, graph.facts[0].units
    return {e: Edge(names[tails[e]], names[heads[e]], units.decimal(flows[e])) for e in edges}


def natural(name: str) -> str:
    """Return a key that sorts the numbers in names by their values."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name)
