"""The marks of the concise enumerator: for a trie node, the paths that have it as a prefix."""

from ..graphs.arrays import NONE, grown, int32s, resized


class Marks:
    """A hash table from trie nodes to paths. `add` all marks, `seal` the table, and then `pop`.

    A vertex can occur often in one trie, but a node spells just one safe path. So a node's key
    is that path in the optimal representation: its start, representative edge and end.
    """

    def __init__(self, room: int) -> None:
        self.count = 0
        self.start = int32s(room)
        self.edge = int32s(room)
        self.end = int32s(room)
        self.path = int32s(room)
        self._make_table(room)

    def add(self, start: int, edge: int, end: int, path: int) -> None:
        mark = self.count
        if mark == len(self.path):
            self._grow()
        self.start[mark], self.edge[mark], self.end[mark], self.path[mark] = start, edge, end, path
        self.count += 1

    def seal(self) -> None:
        if self.count > len(self.next_mark):
            self._make_table(self.count)
        for mark in range(self.count):
            bucket = self._bucket(self.start[mark], self.edge[mark], self.end[mark])
            self.next_mark[mark] = self.buckets[bucket]
            self.buckets[bucket] = mark

    def pop(self, start: int, edge: int, end: int) -> int:
        """Remove the latest mark on a node and return its path, or NONE."""
        bucket = self._bucket(start, edge, end)
        before, mark = NONE, self.buckets[bucket]
        while mark != NONE:
            if self.start[mark] == start and self.edge[mark] == edge and self.end[mark] == end:
                if before == NONE:
                    self.buckets[bucket] = self.next_mark[mark]
                else:
                    self.next_mark[before] = self.next_mark[mark]
                return self.path[mark]
            before, mark = mark, self.next_mark[mark]
        return NONE

    def _bucket(self, start: int, edge: int, end: int) -> int:
        """Like paths that lie near one another get near buckets, which the cache then holds."""
        return ((end - start) * 1_000_003 + 3 * start + edge) & self.mask

    def _grow(self) -> None:
        size = grown(len(self.path))
        self.start = resized(self.start, size)
        self.edge = resized(self.edge, size)
        self.end = resized(self.end, size)
        self.path = resized(self.path, size)

    def _make_table(self, size: int) -> None:
        self.mask = 1
        while self.mask < 2 * size:
            self.mask = 2 * self.mask + 1
        self.buckets = int32s(self.mask + 1, NONE)
        self.next_mark = int32s(size)
