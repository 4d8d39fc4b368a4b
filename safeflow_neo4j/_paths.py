"""A stream of safe paths, to iterate over or to write out."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from .formats.destination import Destination, write_blocks
from .formats.writer import Batches, render

if TYPE_CHECKING:
    from ._results import GraphPaths


class SafePaths:
    """The maximal safe paths of some graphs, in input order.

    Nothing is read until you iterate or write, and each pass reads the source again.
    """

    def __init__(self, batches: Callable[[], Batches], representation: str) -> None:
        self._batches = batches
        self._representation = representation

    def __iter__(self) -> Iterator[GraphPaths]:
        from .formats.records import graph_records

        for batch, chunks in self._batches():
            yield from graph_records(batch, chunks)

    def write(
        self,
        destination: Destination,
        format: str = "text",
        *,
        chromosome: str | None = None,
        strand: str | None = None,
    ) -> None:
        """Write to a path, which is replaced only by complete output, or to an open file.

        The formats are text, compact, tsv, jsonl, gtf and bed. The last two take a `chromosome`
        and a `strand` for vertices that name none.
        """
        blocks = render(self._batches(), format, self._representation, chromosome, strand)
        write_blocks(blocks, destination)
