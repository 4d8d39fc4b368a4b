"""A forest of unique maximum edges that can be binary-searched towards its roots."""

from ..graphs.arrays import int32s, int64s


class Forest:
    """Each vertex knows its `parent`, its `depth`, and the `loss` of excess on the way to its root.

    Level ancestors are skew-binary jump pointers:
    one more ancestor per vertex, placed so that a search over all ancestors takes O(log n) probes.
    A root is its own parent.
    """

    def __init__(self, size: int) -> None:
        self.parent = int32s(size)
        self.jump = int32s(size)
        self.depth = int32s(size)
        self.loss = int64s(size)

    def add_root(self, vertex: int) -> None:
        self.parent[vertex] = self.jump[vertex] = vertex

    def add_child(self, vertex: int, parent: int, loss: int) -> None:
        self.parent[vertex] = parent
        self.depth[vertex] = self.depth[parent] + 1
        self.loss[vertex] = self.loss[parent] + loss
        once = self.jump[parent]
        twice = self.jump[once]
        if self.depth[parent] - self.depth[once] == self.depth[once] - self.depth[twice]:
            self.jump[vertex] = twice
        else:
            self.jump[vertex] = parent

    def loss_between(self, vertex: int, ancestor: int) -> int:
        return self.loss[vertex] - self.loss[ancestor]

    def climb(self, vertex: int, budget: int) -> int:
        """Return the highest ancestor that can be reached with a loss of at most `budget`."""
        floor = self.loss[vertex] - budget
        while self.depth[vertex] > 0 and self.loss[self.parent[vertex]] >= floor:
            jump = self.jump[vertex]
            vertex = jump if self.loss[jump] >= floor else self.parent[vertex]
        return vertex
