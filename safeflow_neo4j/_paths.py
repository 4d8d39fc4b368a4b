"""A stream of safe paths, to iterate over or to write out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from ._errors import InputError
from .engine.found import Found
from .formats.destination import Destination, write_blocks
from .formats.lines import render_lines
from .graphs.batch import GraphBatch

if TYPE_CHECKING:
    from ._results import GraphPaths

FORMATS = ("text", "compact")


class SafePaths:
    """The maximal safe paths of some graphs, in input order.

    Nothing is read until you iterate or write, and each pass reads the source again.
    """

    def __init__(
        self,
        batches: Callable[[], Iterator[tuple[GraphBatch, Iterable[Found]]]],
        representation: str,
    ) -> None:
        self._batches = batches
        self._representation = representation

    def __iter__(self) -> Iterator[GraphPaths]:
        from .formats.records import graph_records

        for batch, chunks in self._batches():
            yield from graph_records(batch, chunks)

    def write(self, destination: Destination, format: str = "text") -> None:
        """Write to a path, which is replaced only by complete output, or to an open file."""
        if format not in FORMATS:
            raise InputError(f"the format {format!r} is not one of {', '.join(FORMATS)}")
        layout = self._representation if format == "compact" else "raw"
        blocks = (
            block
            for batch, chunks in self._batches()
            for block in render_lines(batch, chunks, layout)
        )
        write_blocks(blocks, destination)
