"""The concise representation: overlapping paths share a carrier (section 5 of the paper).

When a leaf is trimmed, its next path is the one that overlaps its last path most. So the paths of
one leaf already form a *run* of overlapping paths. What remains is to join the last path of one run
to the first path of another. Each first path *marks* the trie nodes that spell its prefixes, and
each last path takes the mark nearest to its leaf, which is the longest overlap.

The paper assigns marks during the sweep, and so misses those that a later side edge would leave.
Here they are assigned after the sweep, from right to left. That order is the greedy matching of
overlaps, which gives the least total carrier length. The time is O(m + out_C): two overlaps on one
carrier are disjoint, so the runs are at most twice as long as the carriers.
"""

from ..graphs.arrays import NONE, grown, int32s, int64s, resized, uint8s
from .marks import Marks
from .network import Network
from .path_chunk import PathChunk
from .tries import PathTries


class ConciseEnumerator(PathTries):
    """Records each maximal path in constant time, then joins the paths into carriers.

    A path's `overlap` is the number of edges that it shares with the path before it on its carrier,
    or NONE if it comes first. The edges that it adds to the carrier begin at its `resume` node.
    """

    def __init__(self, network: Network, min_edges: int) -> None:
        PathTries.__init__(self, network, min_edges)
        self.leaf_last_path = int32s(network.edge_count)  # plus one, so that a new leaf has none
        self.path_count = 0
        self.paths_written = NONE
        self.start_node = int32s(network.room)
        self.resume = int32s(network.room)
        self.end = int32s(network.room)
        self.length = int32s(network.room)
        self.excess = int64s(network.room)
        self.overlap = int32s(network.room)
        self.successor = int32s(network.room)

        self.starts_run = uint8s(network.vertex_count)
        self.ends_run = uint8s(network.vertex_count)
        self.marks = Marks(network.room)
        self.scratch = PathChunk(network)

    def step(self, chunk: PathChunk) -> bool:
        if PathTries.step(self, chunk):
            return True
        if self.paths_written == NONE:
            self._join_runs()
            self.paths_written = 0
        if self.paths_written == self.path_count:
            return False
        if self.overlap[self.paths_written] == NONE:
            self._write_carrier(self.paths_written, chunk)
        self.paths_written += 1
        return True

    def report(self, leaf: int, chunk: PathChunk) -> None:
        previous = self.leaf_last_path[leaf] - 1
        self.leaf_last_path[leaf] = 0
        if self.leaf_length[leaf] >= self.min_edges:
            self._record(leaf, previous)

    def discard(self, node: int) -> None:
        """Keep the node: carriers are read off trimmed branches at the end."""

    def _record(self, leaf: int, previous: int) -> None:
        path = self.path_count
        if path == len(self.end):
            self._grow_paths()
        self.path_count += 1
        self.leaf_last_path[leaf] = path + 1
        self.start_node[path] = self.resume[path] = self.leaf_node[leaf]
        self.end[path] = self.vertex
        self.length[path] = self.leaf_length[leaf]
        self.excess[path] = self.leaf_excess[leaf]
        self.overlap[path] = self.successor[path] = NONE
        if previous != NONE:
            node, added = self.end[previous], 0
            while node != self.vertex:
                node = self.parent[node]
                added += 1
            self._link(previous, path, self.length[path] - added, self.end[previous])

    def _link(self, previous: int, path: int, overlap: int, resume: int) -> None:
        self.successor[previous] = path
        self.overlap[path] = overlap
        self.resume[path] = resume

    def _join_runs(self) -> None:
        for path in range(self.path_count):
            if self.overlap[path] == NONE:
                self.starts_run[self.network.tail[self.edge[self.start_node[path]]]] = True
            if self.successor[path] == NONE:
                self.ends_run[self.end[path]] = True
        for path in range(self.path_count):
            if self.overlap[path] == NONE:
                self._mark_prefixes(path)
        self.marks.seal()
        # Paths were recorded in topological order of their ends.
        for path in range(self.path_count - 1, -1, -1):
            if self.successor[path] == NONE:
                self._take_nearest_mark(path, self.scratch)

    def _mark_prefixes(self, path: int) -> None:
        node = self.start_node[path]
        representative = self.edge[node]
        start = self.network.tail[representative]
        for _ in range(self.length[path] - 1):
            edge = self.edge[node]
            if self.network.is_unique_in[representative]:
                representative = edge
            if self.ends_run[self.network.head[edge]]:
                self.marks.add(start, representative, self.network.head[edge], path)
            node = self.parent[node]

    def _take_nearest_mark(self, path: int, scratch: PathChunk) -> None:
        scratch.walked = 0
        self.walk(self.start_node[path], self.length[path], scratch)
        representative = 0
        for skipped in range(1, self.length[path]):
            start = self.network.tail[scratch.walk[skipped]]
            if not self.starts_run[start]:
                continue
            representative = scratch.representative_from(max(representative, skipped))
            follower = self.marks.pop(start, scratch.walk[representative], self.end[path])
            while follower != NONE and self.overlap[follower] != NONE:  # it has been joined already
                follower = self.marks.pop(start, scratch.walk[representative], self.end[path])
            if follower != NONE:
                overlap, node = self.length[path] - skipped, self.start_node[follower]
                for _ in range(overlap):
                    node = self.parent[node]
                self._link(path, follower, overlap, node)
                break

    def _write_carrier(self, path: int, chunk: PathChunk) -> None:
        carrier_offset = representative = chunk.walked
        while path != NONE:
            length = self.length[path]
            self.walk(self.resume[path], length - max(self.overlap[path], 0), chunk)
            offset = chunk.walked - length
            representative = chunk.representative_from(max(representative, offset))
            chunk.add_walked(representative, length, offset - carrier_offset, self.excess[path])
            path = self.successor[path]

    def _grow_paths(self) -> None:
        size = grown(len(self.end))
        self.start_node = resized(self.start_node, size)
        self.resume = resized(self.resume, size)
        self.end = resized(self.end, size)
        self.length = resized(self.length, size)
        self.excess = resized(self.excess, size)
        self.overlap = resized(self.overlap, size)
        self.successor = resized(self.successor, size)
