"""A stream of safe paths, to iterate over or to write out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..writing.destination import Destination, write_blocks
from ..writing.writer import Writer

if TYPE_CHECKING:
    from ..base.results import GraphPaths

Batches = Iterator[tuple[GraphBatch, Iterable[PathChunk]]]
"""A function that gives these is told whether sequences are wanted."""


class SafePaths:
    """The maximal safe paths of some graphs, in input order, from `compute` or `Database.paths`.

    Nothing is read until you iterate or write, and each pass reads the source again.
    """

    def __init__(
        self,
        batches: Callable[[bool], Batches],
        representation: str,
        render: Callable[[Writer], Iterator[bytes]] | None = None,
    ) -> None:
        self._batches = batches
        self._representation = representation
        self._render = render or self._render_here

    def __iter__(self) -> Iterator[GraphPaths]:
        from ..writing.path_objects import graph_paths

        for batch, chunks in self._batches(False):
            yield from graph_paths(batch, chunks)

    def write(
        self,
        destination: Destination,
        format: str = "text",
        *,
        chromosome: str | None = None,
        strand: str | None = None,
    ) -> None:
        """Write to a path, which is replaced only by complete output, or to an open file.

        The formats are text, compact, tsv, jsonl, gtf, bed and fasta. For gtf and bed, give a
        `chromosome` and a `strand` for vertices that name none.
        """
        writer = Writer(format, self._representation, chromosome, strand)
        write_blocks(chain([writer.header()], self._render(writer)), destination)

    def _render_here(self, writer: Writer) -> Iterator[bytes]:
        return writer.blocks(self._batches(writer.needs_sequences))
