"""Disjoint sets with path halving, to find connected components."""

from .arrays import int32s


class UnionFind:
    def __init__(self, size: int) -> None:
        self.parent = int32s(size)
        for member in range(size):
            self.parent[member] = member

    def root(self, member: int) -> int:
        """Return the least member of the set that has `member`."""
        while self.parent[member] != member:
            self.parent[member] = self.parent[self.parent[member]]
            member = self.parent[member]
        return member

    def join(self, one: int, other: int) -> None:
        one, other = self.root(one), self.root(other)
        self.parent[max(one, other)] = min(one, other)
