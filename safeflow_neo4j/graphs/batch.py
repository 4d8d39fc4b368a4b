"""A batch of flow graphs: the form in which they pass from readers to the engine and the store."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import accumulate, compress, count
from operator import attrgetter
from typing import NamedTuple, TypeVar

from .arrays import Ints, for_pickle
from .assembly import Assembly
from .facts import Facts

Value = TypeVar("Value")

BATCH_SIZE = 20_000
"""How many graphs and edges fill a batch: few enough for the CPU's cache and one transaction."""

MAX_NAME_BYTES = 8000
"""A name must fit a Neo4j index key, which holds a little over 8,000 bytes."""


class GraphBatch(NamedTuple):
    """Successive graphs of one input, laid side by side as a single graph.

    Real files hold tens of thousands of tiny graphs; a batch makes them cost no more than one
    large graph. Vertices are numbered graph after graph in topological order, and edges are
    sorted by tail, then by their order in the input.
    """

    graph_indexes: list[int]
    """Each graph's position in the input, where skipped graphs count too."""
    graph_names: list[str]
    facts: list[Facts]
    vertex_starts: Ints
    """Each graph's first vertex, then the number of vertices."""
    name_text: bytes
    """The vertices' names in UTF-8, each followed by a newline."""
    name_starts: Ints
    tails: Ints
    heads: Ints
    flows: Ints
    """Each edge's flow, in the units of its graph."""
    edge_indexes: Ints
    """Each edge's position among its graph's edges in the input."""
    observed: Ints | None = None
    """The flows as they were read, if a repair has changed any."""
    depths: Ints | None = None
    """Each vertex's depth, or NONE."""
    assembly: Assembly | None = None
    """Set for an assembly graph, which always has a batch to itself."""

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return for_pickle(self)

    @property
    def vertex_count(self) -> int:
        return self.vertex_starts[-1]

    @property
    def cyclic(self) -> frozenset[int]:
        """The positions of the graphs that have cycles."""
        return frozenset(compress(count(), self.each(attrgetter("is_cyclic"))))

    def each(self, function: Callable[[Facts], Value]) -> list[Value]:
        """Apply a function to each graph's facts. Most batches have one record for all graphs."""
        facts = self.facts
        is_shared = facts and facts.count(facts[0]) == len(facts)
        return [function(facts[0])] * len(facts) if is_shared else list(map(function, facts))

    def vertex_names(self, start: int, stop: int) -> list[str]:
        text = self.name_text[self.name_starts[start] : self.name_starts[stop]]
        return text.decode().split("\n")[:-1]

    def accounts(self, graph: int) -> list[str]:
        """Return the account of each vertex of a graph. Outside a ledger, that is its name."""
        periods = self.facts[graph].periods
        return (
            periods.accounts
            if periods
            else self.vertex_names(*self.vertex_starts[graph : graph + 2])
        )

    def out_edges(self, start: int, stop: int) -> range:
        """Return the edges that leave the vertices from `start` up to `stop`."""
        return range(bisect_left(self.tails, start), bisect_left(self.tails, stop))


def packed_names(names: Iterable[str]) -> tuple[bytes, Ints]:
    """Return the `name_text` and the `name_starts` of these names."""
    lines = [f"{name}\n".encode() for name in names]
    return b"".join(lines), array("q", accumulate(map(len, lines), initial=0))
