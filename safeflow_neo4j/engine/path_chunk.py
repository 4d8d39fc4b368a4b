"""A bounded chunk of maximal safe paths, in the one shape that all enumerators fill."""

from ..base.errors import InputError
from ..graphs.arrays import NONE, int32s, int64s, resized, uint8s
from .network import Network

MAX_PATHS = 12_000
MAX_WALK = 250_000
"""A chunk is full at this many paths or edges, because it has to fit in one transaction."""

OUTDATED_PATHS = "the stored safe paths no longer fit their graph; run `safeflow enumerate` again"


class PathChunk:
    """Parallel arrays that hold `count` paths.

    Each path has a representative `edge`, `start` and `end` vertices, an `excess`, and a `length`
    in edges. A path that is `circular` is one round of a circle.

    The raw and concise enumerators also store the carriers' edges, in the first `walked` items of
    `walk`. A path begins at `offset` in `walk`, which is `first` edges into its carrier. The paths
    of a carrier follow one another from left to right, so a `first` of zero starts a new carrier.
    A raw path is its own carrier. A path whose edges are not stored has the `offset` NONE.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.count = 0
        room = min(network.room, MAX_PATHS + MAX_PATHS // 8)  # a carrier may overshoot
        self.edge = int32s(room)
        self.start = int32s(room)
        self.end = int32s(room)
        self.excess = int64s(room)
        self.length = int32s(room)
        self.offset = int32s(room)
        self.first = int32s(room)
        self.circular = uint8s(room)
        self.walked = 0
        self.walk = int32s(3 * network.room)

    def is_full(self) -> bool:
        return self.count >= MAX_PATHS or self.walked >= MAX_WALK

    def add(self, edge: int, start: int, end: int, excess: int, length: int) -> None:
        path = self.count
        if path == len(self.edge):
            self._grow(2 * path + 1024)
        self.edge[path] = edge
        self.start[path] = start
        self.end[path] = end
        self.excess[path] = excess
        self.length[path] = length
        self.offset[path] = NONE
        self.count += 1

    def add_walked(self, representative: int, length: int, first: int, excess: int) -> None:
        """Add the last `length` edges of `walk` as a path. `representative` indexes `walk`."""
        offset = self.walked - length
        start = self.network.tail[self.walk[offset]]
        end = self.network.head[self.walk[self.walked - 1]]
        self.add(self.walk[representative], start, end, excess, length)
        self.offset[self.count - 1] = offset
        self.first[self.count - 1] = first

    def make_room(self, edges: int) -> None:
        if self.walked + edges > len(self.walk):
            self._grow_walk(2 * self.walked + edges + 4096)

    def representative_from(self, position: int) -> int:
        """Find the representative edge of the path `walk[position:walked]`; return its position.

        That is the leftmost edge that is not the unique maximum into its head, or else the last.
        """
        while position < self.walked - 1 and self.network.is_unique_in[self.walk[position]]:
            position += 1
        return position

    def store_last_edges(self, first: int) -> None:
        """Let the last path begin `first` edges into its carrier, and store the edges it adds."""
        path = self.count - 1
        offset, vertex = self.walked, self.start[path]
        if first > 0:
            offset = self.offset[path - 1] - self.first[path - 1] + first
            vertex = self.end[path - 1]
        skip_left = first > 0 and self.edge[path] == self.edge[path - 1]
        self._rebuild(path, vertex, offset + self.length[path] - self.walked, skip_left)
        self.offset[path], self.first[path] = offset, first
        self.walked = offset + self.length[path]

    def add_copy(self, other: "PathChunk", path: int, previous: int) -> None:
        """Copy a path from another chunk.

        `previous` is the path of `other` that was copied just before, or NONE. If the two share a
        carrier there and touch or overlap on it, they share one here too.
        """
        self.add(
            other.edge[path],
            other.start[path],
            other.end[path],
            other.excess[path],
            other.length[path],
        )
        self.circular[self.count - 1] = other.circular[path]
        if other.offset[path] != NONE:
            first = 0
            if previous != NONE and other.first[path] > 0:
                shift = other.offset[path] - other.offset[previous]
                if shift <= other.length[previous]:
                    first = self.first[self.count - 2] + shift
            self.store_last_edges(first)

    def carrier_stop(self, path: int) -> int:
        """Return the first later path that lies on another carrier than `path`."""
        path += 1
        while path < self.count and self.first[path] > 0:
            path += 1
        return path

    def edges_offset(self, path: int) -> int:
        """Return where a path's edges begin in `walk`.

        A path whose edges are not stored is rebuilt from its representative edge, and stays in
        `walk` only until the next call.
        """
        if self.offset[path] != NONE:
            return self.offset[path]
        self._rebuild(path, self.start[path], self.length[path], False)
        return self.walked

    def vertex_names(self, names: list[str], offset: int, length: int) -> list[str]:
        """Return the names of the vertices along `length` edges of `walk`, from `offset` on."""
        along = [names[self.network.tail[self.walk[offset]]]]
        for at in range(offset, offset + length):
            along.append(names[self.network.head[self.walk[at]]])
        return along

    def _rebuild(self, path: int, vertex: int, edges: int, skip_left: bool) -> None:
        """Store a path's last `edges` edges, which start at `vertex`, from `walk[walked]` on.

        The left part of a path runs up to and including its representative edge. `skip_left` says
        that `vertex` is already known to lie past that part.
        """
        edge = self.edge[path]
        self.make_room(edges)
        # The left part can only be followed backwards: once to count it, once to store it.
        left_edges = 0 if skip_left else self._edges_back_to(vertex, edge, edges)
        if left_edges:
            vertex = self.network.head[edge]
        for at in range(self.walked + left_edges - 1, self.walked - 1, -1):
            self.walk[at] = edge
            edge = self.network.unique_in[self.network.tail[edge]]
        for at in range(self.walked + left_edges, self.walked + edges):
            self.walk[at] = self.network.unique_out[vertex]
            if self.walk[at] == NONE:
                raise InputError(OUTDATED_PATHS)
            vertex = self.network.head[self.walk[at]]

    def _edges_back_to(self, vertex: int, edge: int, at_most: int) -> int:
        """Count the edges from `vertex` through `edge`. Return 0 if `vertex` lies past `edge`."""
        count = 1
        while edge != NONE and count <= at_most:
            if self.network.tail[edge] == vertex:
                return count
            edge = self.network.unique_in[self.network.tail[edge]]
            count += 1
        return 0

    def _grow_walk(self, size: int) -> None:
        self.walk = resized(self.walk, size)

    def _grow(self, size: int) -> None:
        self.edge = resized(self.edge, size)
        self.start = resized(self.start, size)
        self.end = resized(self.end, size)
        self.excess = resized(self.excess, size)
        self.length = resized(self.length, size)
        self.offset = resized(self.offset, size)
        self.first = resized(self.first, size)
        self.circular = resized(self.circular, size)
