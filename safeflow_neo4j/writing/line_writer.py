"""The loop over graphs and paths that all output formats but FASTA share."""

from array import array
from collections.abc import Iterable, Iterator

from ..engine.enumerator import ChunkConsumer, Enumerator, run_without_gil
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..graphs.facts import Facts
from .buffer import Buffer
from .writer_thread import Job, run_overlapped

SMALL_BATCH_EDGES = 50_000
USUAL_BYTES_PER_EDGE = 40
"""A buffer that has to grow waits for the GIL, so it starts as large as it is likely to get."""


class LineWriter(ChunkConsumer):
    """Writes the paths of one batch. A format is a subclass with `write`, and maybe `open_graph`.

    `graph` is the current graph's position in the batch, and `next_path` is the first path of the
    current chunk that has not been written. Compiled, the loop runs without the GIL.
    """

    def __init__(self, batch: GraphBatch, bytes_per_edge: int = USUAL_BYTES_PER_EDGE) -> None:
        self.out = Buffer(bytes_per_edge * len(batch.tails))
        self.vertex_starts, self.edge_indexes = batch.vertex_starts, batch.edge_indexes
        self.graph_indexes = array("q", batch.graph_indexes)
        self.scales = array("q", batch.each(_scale_code))
        self.graph, self.next_path = -1, 0

    def jobs(self, chunks: Iterable[PathChunk]) -> Iterator[Job]:
        """Yield a job for each chunk. A small batch is one job, which also enumerates its paths."""
        if len(self.edge_indexes) <= SMALL_BATCH_EDGES and isinstance(chunks, Enumerator):
            yield self._whole_batch(chunks)
            return
        for chunk in chunks:
            yield self._blocks(chunk, None)
        yield self._remaining_graphs()

    def consume(self, chunk: PathChunk) -> None:
        """Write paths until the chunk ends or the buffer is full."""
        while self.next_path < chunk.count and not self.out.is_full():
            while chunk.start[self.next_path] >= self.vertex_starts[self.graph + 1]:
                self._next_graph()
            self.next_path = self.write(chunk, self.next_path)

    def open_graph(self) -> None:
        """Write what comes before a graph's paths. This is also called for a graph with none."""

    def write(self, chunk: PathChunk, path: int) -> int:
        """Write `path`, and any paths that share its line. Return the next path to write."""
        raise NotImplementedError

    def write_excess(self, units: int, end: int) -> None:
        """Write an excess at the current graph's scale, and then the byte `end`."""
        self.out.amount(units, self.scales[self.graph])
        self.out.byte(end)

    def _whole_batch(self, enumerator: Enumerator) -> Job:
        yield from self._blocks(PathChunk(enumerator.network), enumerator)
        yield from run_overlapped(self._blocks(chunk, None) for chunk in enumerator)
        yield from self._remaining_graphs()

    def _blocks(self, chunk: PathChunk, enumerator: Enumerator | None) -> Job:
        """Yield the text of a chunk. If an enumerator is given, it fills the chunk first."""
        self.next_path = 0
        while enumerator is not None or self.next_path < chunk.count:
            run_without_gil(chunk, enumerator, self)
            enumerator = None
            yield self.out.take()

    def _remaining_graphs(self) -> Job:
        """Yield the text of the graphs that come after the last path."""
        while self.graph + 1 < len(self.graph_indexes):
            self._next_graph()
        yield self.out.take()

    def _next_graph(self) -> None:
        self.graph += 1
        self.open_graph()


def _scale_code(facts: Facts) -> int:
    return facts.units.code()
