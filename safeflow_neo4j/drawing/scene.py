"""What a figure shows: a graph or a part of it, with safe paths of the whole graph."""

import re
from collections.abc import Iterable, Sequence, Set
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ..base.errors import InputError
from ..base.results import SafePath
from ..graphs.assembly import other_strand
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import nearest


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


class Subject:
    """A batch of one graph to draw. A graph that has only a number is titled after its source."""

    def __init__(self, graph: GraphBatch, source: str, among_several: bool) -> None:
        self.graph, self.accounts = graph, graph.accounts(0)
        [self.title] = graph.graph_names
        if self.title.isdigit():
            is_numbered = among_several or self.title != "0"
            self.title = f"{source}, graph {self.title}" if is_numbered else source
        periods = graph.facts[0].periods
        self.has_payments = bool(periods and periods.payments)

    @cached_property
    def names(self) -> list[str]:
        return self.graph.vertex_names(0, self.graph.vertex_count)

    def edge(self, position: int) -> Edge:
        graph = self.graph
        flow = graph.facts[0].units.decimal(graph.flows[position])
        return Edge(self.names[graph.tails[position]], self.names[graph.heads[position]], flow)

    def scene(self, vertices: Iterable[int], edges: Iterable[int]) -> Scene:
        accounts = {self.names[vertex]: self.accounts[vertex] for vertex in vertices}
        return Scene(self.title, accounts, {edge: self.edge(edge) for edge in edges})

    def called(self, name: str) -> list[int]:
        """Return the vertex of this name, or the periods of this account."""
        # One strand of a segment is enough, since the other is its mirror image.
        strands = [f"{name}+", f"{name}-", other_strand(name)] if self.graph.assembly else []
        for wanted, known in product([name, *strands], [self.names, self.accounts]):
            if found := [vertex for vertex, other in enumerate(known) if other == wanted]:
                return found
        hint = nearest(name, self.names if "@" in name else self.accounts)
        kind = "account or period" if self.graph.facts[0].periods else "vertex"
        raise InputError(f"{self.title!r} has no {kind} {name!r}{hint}")


def natural(name: str) -> str:
    """Return a key that sorts the numbers in names by their values."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name)
