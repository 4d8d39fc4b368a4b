"""The loop that the formats with a line for each path share. Compiled, it lets go of the GIL."""

from array import array
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from types import SimpleNamespace

from ..engine.enumerator import Enumerator
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from .buffer import Buffer
from .writer_thread import overlapped

try:
    import cython
except ImportError:
    cython = SimpleNamespace(nogil=nullcontext())

SMALL_BATCH_EDGES = 50_000
USUAL_BYTES_PER_EDGE = 40
"""A buffer that has to grow waits for the GIL, so it starts as large as it is likely to get."""


class LineWriter:
    """Takes the chunks of one batch in order. `graph` is the one whose paths are being written."""

    def __init__(self, batch: GraphBatch) -> None:
        self.out = Buffer(USUAL_BYTES_PER_EDGE * len(batch.tails))
        self.vertex_starts = batch.vertex_starts
        self.indexes, self.scales = array("q", batch.graph_indexes), array("q", batch.scales)
        self.graph = -1
        self.is_small = len(batch.tails) <= SMALL_BATCH_EDGES

    def jobs(self, chunks: Iterable[PathChunk]) -> Iterator[Iterator[bytes]]:
        """Yield the work on each chunk, or on a small batch as a whole, enumeration and all."""
        if self.is_small and isinstance(chunks, Enumerator):
            yield self._whole_batch(chunks)
            return
        for chunk in chunks:
            yield self._blocks(chunk, 0)
        yield self._last_block()

    def open_graph(self) -> None:
        """Write what comes before a graph's paths, even if it has none."""

    def write(self, chunk: PathChunk, path: int) -> int:
        """Write one line, and return the first path that is not on it."""
        raise NotImplementedError

    def _whole_batch(self, enumerator: Enumerator) -> Iterator[bytes]:
        chunk = PathChunk(enumerator.network)
        path = self._unlocked(chunk, 0, enumerator)
        yield self.out.take()
        yield from self._blocks(chunk, path)
        yield from overlapped(self._blocks(later, 0) for later in enumerator)
        yield from self._last_block()

    def _blocks(self, chunk: PathChunk, path: int) -> Iterator[bytes]:
        while path < chunk.count:
            path = self._unlocked(chunk, path, None)
            yield self.out.take()

    def _last_block(self) -> Iterator[bytes]:
        self._reach(len(self.indexes) - 1)
        yield self.out.take()

    def _unlocked(self, chunk: PathChunk, path: int, filler: Enumerator | None) -> int:
        with cython.nogil:  # in one stretch, since the reader would not soon give the GIL back
            if filler is not None:
                filler.fill(chunk)
            while path < chunk.count and not self.out.is_full():
                while chunk.start[path] >= self.vertex_starts[self.graph + 1]:
                    self._reach(self.graph + 1)
                path = self.write(chunk, path)
        return path

    def _reach(self, graph: int) -> None:
        while self.graph < graph:
            self.graph += 1
            self.open_graph()
