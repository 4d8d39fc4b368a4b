"""The loop that the formats with a line for each path share. Compiled, it lets go of the GIL."""

from array import array
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from types import SimpleNamespace

from ..engine.found import Found
from ..graphs.batch import GraphBatch
from .buffer import Buffer

try:
    import cython
except ImportError:
    cython = SimpleNamespace(nogil=nullcontext())

USUAL_BYTES_PER_EDGE = 40
"""A buffer that has to grow waits for the GIL, so it starts as large as it is likely to get."""


class Lines:
    """Takes the chunks of one batch in order. `graph` is the one whose paths are being written."""

    def __init__(self, batch: GraphBatch) -> None:
        self.out = Buffer(USUAL_BYTES_PER_EDGE * len(batch.tails))
        self.vertex_starts = batch.vertex_starts
        self.indexes, self.scales = array("q", batch.graph_indexes), array("q", batch.scales)
        self.graph = -1

    def jobs(self, chunks: Iterable[Found]) -> Iterator[Iterator[bytes]]:
        """Yield the work on each chunk. The last one's also closes the batch."""
        waiting = iter(chunks)
        found = next(waiting, None)
        # A chunk that is not full is nearly always the last, so little is lost by looking ahead.
        while found is not None and found.is_full():
            yield self._blocks(found, False)
            found = next(waiting, None)
        for following in waiting:
            yield self._blocks(found, False)
            found = following
        yield self._blocks(found, True)

    def open_graph(self) -> None:
        """Write what comes before a graph's paths, even if it has none."""

    def write(self, found: Found, path: int) -> int:
        """Write one line, and return the first path that is not on it."""
        raise NotImplementedError

    def _blocks(self, found: Found | None, is_last: bool) -> Iterator[bytes]:
        path = 0
        while found is not None and path < found.count:
            path = self._unlocked(found, path)
            yield self.out.take()
        if is_last:
            self._reach(len(self.indexes) - 1)
            yield self.out.take()

    def _unlocked(self, found: Found, path: int) -> int:
        with cython.nogil:
            while path < found.count and not self.out.is_full():
                while found.start[path] >= self.vertex_starts[self.graph + 1]:
                    self._reach(self.graph + 1)
                path = self.write(found, path)
        return path

    def _reach(self, graph: int) -> None:
        while self.graph < graph:
            self.graph += 1
            self.open_graph()
