"""A bounded chunk of maximal safe paths, in the one shape that all enumerators fill."""

from ..base.errors import InputError
from ..graphs.arrays import NONE, int32s, int64s, resized
from .network import Network

MAX_PATHS = 12_000
MAX_WALK = 250_000
"""A chunk closes once it holds this many paths or edges: it has to fit one transaction."""

OUTDATED_PATHS = "the stored safe paths no longer fit their graph; run `safeflow enumerate` again"


class Found:
    """Per path: its representative `edge`, `start` and `end` vertices, `excess` and `length`.

    The raw and concise enumerators also lay edges into `walk`. There a path begins at `offset`,
    `first` edges into its carrier. A carrier's paths follow one another from left to right, so a
    `first` of zero opens a new carrier. A raw path is its own carrier.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.count = 0
        self.edge = int32s(0)
        self.start = int32s(0)
        self.end = int32s(0)
        self.excess = int64s(0)
        self.length = int32s(0)
        self.offset = int32s(0)
        self.first = int32s(0)
        self.walked = 0
        self.walk = int32s(0)

    def is_full(self) -> bool:
        return self.count >= MAX_PATHS or self.walked >= MAX_WALK

    def add(self, edge: int, start: int, end: int, excess: int, length: int) -> None:
        path = self.count
        if path == len(self.edge):
            self._grow(4 * path + 1024)
        self.edge[path] = edge
        self.start[path] = start
        self.end[path] = end
        self.excess[path] = excess
        self.length[path] = length
        self.offset[path] = NONE
        self.count += 1

    def add_walked(self, representative: int, length: int, first: int, excess: int) -> None:
        """Add the last `length` edges of the walk; `representative` is a position in the walk."""
        offset = self.walked - length
        start = self.network.tail[self.walk[offset]]
        end = self.network.head[self.walk[self.walked - 1]]
        self.add(self.walk[representative], start, end, excess, length)
        self.offset[self.count - 1] = offset
        self.first[self.count - 1] = first

    def make_room(self, edges: int) -> None:
        if self.walked + edges > len(self.walk):
            self.walk = resized(self.walk, 2 * self.walked + edges + 4096)

    def representative_from(self, position: int) -> int:
        """Return where the representative edge lies, for the walk from `position` to its end.

        It is the leftmost edge that is not the unique maximum into its head, or else the last.
        """
        while position < self.walked - 1 and self.network.is_unique_in(self.walk[position]):
            position += 1
        return position

    def add_on_carrier(
        self, edge: int, start: int, end: int, excess: int, length: int, first: int
    ) -> None:
        """Add a stored path, and walk the part of it that its carrier does not have yet."""
        offset, vertex, previous = self.walked, start, self.count - 1
        if first > 0:
            offset = self.offset[previous] - self.first[previous] + first
            vertex = self.end[previous]
        self.add(edge, start, end, excess, length)
        self._rebuild(previous + 1, vertex, offset + length - self.walked)
        self.offset[previous + 1] = offset
        self.first[previous + 1] = first
        self.walked = offset + length

    def carrier_stop(self, path: int) -> int:
        """Return the first later path that lies on another carrier than `path`."""
        path += 1
        while path < self.count and self.first[path] > 0:
            path += 1
        return path

    def spell(self, path: int) -> int:
        """Return where a path's edges begin in `walk`.

        A path that was not walked is rebuilt from its representative edge, and stays in the walk
        only until the next call.
        """
        if self.offset[path] != NONE:
            return self.offset[path]
        self._rebuild(path, self.start[path], self.length[path])
        return self.walked

    def vertex_names(self, names: list[str], offset: int, length: int) -> list[str]:
        """Name the vertices along so many edges of the walk."""
        along = [names[self.network.tail[self.walk[offset]]]]
        for at in range(offset, offset + length):
            along.append(names[self.network.head[self.walk[at]]])
        return along

    def _rebuild(self, path: int, vertex: int, edges: int) -> None:
        """Lay a path's last `edges`, which start at `vertex`, just past the end of the walk."""
        network, representative = self.network, self.edge[path]
        self.make_room(edges)
        laid = 0
        if vertex <= network.tail[representative]:
            # The left part can only be followed backwards: once to count it, once to lay it.
            edge, laid = representative, 1
            while network.tail[edge] != vertex and laid < edges:
                edge = self._present(network.unique_in[network.tail[edge]])
                laid += 1
            edge = representative
            for at in range(self.walked + laid - 1, self.walked - 1, -1):
                self.walk[at] = edge
                edge = network.unique_in[network.tail[edge]]
            vertex = network.head[representative]
        for at in range(self.walked + laid, self.walked + edges):
            self.walk[at] = self._present(network.unique_out[vertex])
            vertex = network.head[self.walk[at]]

    def _present(self, edge: int) -> int:
        if edge == NONE:
            raise InputError(OUTDATED_PATHS)
        return edge

    def _grow(self, size: int) -> None:
        self.edge = resized(self.edge, size)
        self.start = resized(self.start, size)
        self.end = resized(self.end, size)
        self.excess = resized(self.excess, size)
        self.length = resized(self.length, size)
        self.offset = resized(self.offset, size)
        self.first = resized(self.first, size)
