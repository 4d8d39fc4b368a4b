"""The interface of the algorithms."""

from collections.abc import Iterator
from contextlib import nullcontext
from types import SimpleNamespace

from ..base.errors import InputError
from .network import Network
from .path_chunk import PathChunk

try:
    import cython
except ImportError:
    cython = SimpleNamespace(nogil=nullcontext())

STEPS_PER_FILL = 1 << 20
"""Compiled code does not notice Ctrl-C, so it comes up for air this often."""

MAX_OUTPUT_EDGES = 250_000_000
"""Output can be quadratic in the graph. This bound stops it in seconds, before the disk fills."""


class Enumerator:
    """An algorithm cut into small steps, so that it can pause for output.

    Compiled, a step runs without the GIL. So it keeps no object in a local variable, and leaves it
    to a method of its own to make one.
    """

    def __init__(self, network: Network, min_edges: int) -> None:
        self.network = network
        self.min_edges = min_edges
        self.output_edges = 0
        self.is_busy = True

    def __iter__(self) -> Iterator[PathChunk]:
        """Yield the chunks that are left."""
        while self.is_busy:
            chunk = PathChunk(self.network)
            with cython.nogil:
                self.fill(chunk)
            if chunk.count:
                yield chunk

    def fill(self, chunk: PathChunk) -> None:
        """Work until `chunk` is full, or all is found and the enumerator no longer `is_busy`."""
        self.network.prepare()
        for _ in range(STEPS_PER_FILL):
            self.is_busy = self.step(chunk)
            if not self.is_busy or chunk.is_full():
                break

    def step(self, chunk: PathChunk) -> bool:
        """Take one step, or return false if none is left."""
        raise NotImplementedError

    def count_output(self, edges: int) -> None:
        """Count edges as soon as they are bound for the output, long before they are written."""
        self.output_edges += edges
        if self.output_edges > MAX_OUTPUT_EDGES:
            self._refuse()

    def _refuse(self) -> None:
        raise InputError(
            f"written out, the safe paths of one graph have over {MAX_OUTPUT_EDGES:,} edges;"
            " use --representation optimal, and print them with --format compact"
        )
