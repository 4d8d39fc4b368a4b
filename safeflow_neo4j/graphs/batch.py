"""A batch of flow graphs: the form in which they pass from readers to the engine and the store."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from .amounts import Scale
from .arrays import NONE, Ints, for_pickle
from .assembly import Assembly

BATCH_SIZE = 20_000
"""How many graphs and edges fill a batch: few enough for the CPU's cache and one transaction."""

MAX_NAME_BYTES = 8000
"""A name must fit a Neo4j index key, which holds a little over 8,000 bytes."""


class Periods(NamedTuple):
    """For each vertex of an unfolded ledger, its account and the time of its first event."""

    accounts: list[str]
    since: list[object]
    """Empty in a graph that was read back from Neo4j."""
    minter: str | None = None
    """The account that stands for a blockchain's zero address where that pays."""


class GraphBatch(NamedTuple):
    """Successive graphs of one input, laid side by side as a single graph.

    Real files hold tens of thousands of tiny graphs; a batch makes them cost no more than one
    large graph. Vertices are numbered graph after graph in topological order, and edges are
    sorted by tail, then by their order in the input.
    """

    graph_indexes: list[int]
    """Each graph's position in the input, where skipped graphs count too."""
    graph_names: list[str]
    scales: list[Scale]
    tolerances: list[int]
    """By how many units a sum of each graph's flows may be off. Zero unless they were rounded."""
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
    cyclic: frozenset[int] = frozenset()
    """The positions in this batch of the graphs that have cycles, and so no topological order."""
    depths: Ints | None = None
    """Each vertex's depth, or NONE. In a graph with depths, `flows` holds the certain flows."""
    assembly: Assembly | None = None
    """Set for an assembly graph, which always has a batch to itself."""
    genes: dict[int, list[str]] = {}  # noqa: RUF012 - a batch is never changed
    """The genes of each graph that was made of transcripts, by its position in this batch."""
    is_measured: bool = False
    """Whether a graph comes from measurements that never balance, and so implies slack."""
    periods: dict[int, Periods] = {}  # noqa: RUF012
    """The periods of each graph that is a ledger, by its position in this batch."""
    is_from_paths: bool = False
    """Whether the `depths` count the paths of an assembly graph, so that its flows are exact."""

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return for_pickle(self)

    @property
    def vertex_count(self) -> int:
        return self.vertex_starts[-1]

    def has_depths(self, graph: int) -> bool:
        start, stop = self.vertex_starts[graph : graph + 2]
        return self.depths is not None and start < stop and self.depths[start] != NONE

    def vertex_names(self, start: int, stop: int) -> list[str]:
        text = self.name_text[self.name_starts[start] : self.name_starts[stop]]
        return text.decode().split("\n")[:-1]

    def accounts(self, graph: int) -> list[str]:
        """Return the account of each vertex of a graph. Outside a ledger, that is its name."""
        if graph in self.periods:
            return self.periods[graph].accounts
        return self.vertex_names(*self.vertex_starts[graph : graph + 2])

    def out_edges(self, start: int, stop: int) -> range:
        """Return the edges that leave the vertices from `start` up to `stop`."""
        return range(bisect_left(self.tails, start), bisect_left(self.tails, stop))


def packed_names(names: Iterable[str]) -> tuple[bytes, Ints]:
    """Return the `name_text` and the `name_starts` of these names."""
    lines = [f"{name}\n".encode() for name in names]
    return b"".join(lines), array("q", accumulate(map(len, lines), initial=0))
