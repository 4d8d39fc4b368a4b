"""The base class of the algorithms, and the one place that releases the GIL."""

from collections.abc import Iterator
from contextlib import nullcontext
from types import SimpleNamespace

from ..base.errors import InputError
from .network import Network
from .path_chunk import PathChunk

try:
    import cython
except ImportError:  # uncompiled code does not need Cython
    cython = SimpleNamespace(nogil=nullcontext())

STEPS_PER_FILL = 1 << 20
"""Compiled code does not notice Ctrl-C, so it returns to Python after this many steps."""

MAX_OUTPUT_EDGES = 250_000_000
"""Output can be quadratic in the graph. This bound stops it in seconds, before the disk fills."""


class ChunkConsumer:
    """Compiled code that reads a chunk without the GIL, such as the writer of a format."""

    def consume(self, chunk: PathChunk) -> None:
        raise NotImplementedError


class Enumerator:
    """An algorithm cut into small steps, so that it can pause for output.

    Compiled, a step runs without the GIL, so it must not keep a Python object in a local variable.
    It may raise an error. Other code that creates an object goes in a separate method, which the
    .pxd declares `with gil`.
    """

    def __init__(self, network: Network, min_edges: int) -> None:
        self.network = network
        self.min_edges = min_edges
        self.output_edges = 0
        self.is_busy = True

    def __iter__(self) -> Iterator[PathChunk]:
        """Yield the remaining paths, a chunk at a time."""
        while self.is_busy:
            chunk = PathChunk(self.network)
            run_without_gil(chunk, self, None)
            if chunk.count:
                yield chunk

    def fill(self, chunk: PathChunk) -> None:
        """Add paths to `chunk` until it is full, all are found, or STEPS_PER_FILL have passed."""
        self.network.prepare()
        for _ in range(STEPS_PER_FILL):
            self.is_busy = self.step(chunk)
            if not self.is_busy or chunk.is_full():
                break

    def step(self, chunk: PathChunk) -> bool:
        """Take one step, or return false if none is left."""
        raise NotImplementedError

    def count_output(self, edges: int) -> None:
        """Count edges that will be written later, so that too large an output fails early."""
        self.output_edges += edges
        if self.output_edges > MAX_OUTPUT_EDGES:
            raise InputError(
                f"written out, the safe paths of one graph have over {MAX_OUTPUT_EDGES:,} edges;"
                " use --representation optimal, and print them with --format compact"
            )


def run_without_gil(
    chunk: PathChunk, enumerator: Enumerator | None, consumer: ChunkConsumer | None
) -> None:
    """Let the enumerator fill the chunk, and then let the consumer read it.

    The GIL is not taken between the two, since a thread that reads input is slow to give it back.
    """
    with cython.nogil:
        if enumerator is not None:
            enumerator.fill(chunk)
        if consumer is not None:
            consumer.consume(chunk)
