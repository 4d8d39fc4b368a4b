"""A stream of safe paths, to iterate over or to write out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from ..base.notes import Notes
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..writing.destination import Destination, write_blocks
from ..writing.output_format import output_format
from ..writing.writer import Writer
from .option_help import explains_options

if TYPE_CHECKING:
    from ..base.results import GraphPaths, Note

Batches = Iterator[tuple[GraphBatch, Iterable[PathChunk]]]
"""Each batch of graphs with the chunks of its safe paths."""


class SafePaths:
    """The maximal safe paths of some graphs, in input order, from `compute` or `Database.paths`.

    Iterating gives a `GraphPaths` for each graph. Nothing is read until you iterate or write, and
    each pass reads the source again.
    """

    def __init__(
        self,
        batches: Callable[[bool, Notes], Batches],
        representation: str,
        render: Callable[[Writer, Notes], Iterator[bytes]] | None = None,
    ) -> None:
        self._batches = batches
        self._representation = representation
        self._render = render or self._render_here
        self._notes = Notes()

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was chosen or left out in the latest pass. It is complete once that has ended."""
        return self._notes.given

    def __iter__(self) -> Iterator[GraphPaths]:
        from ..writing.path_objects import graph_paths

        self._notes = Notes()
        for batch, chunks in self._batches(False, self._notes):
            yield from graph_paths(batch, chunks)

    @explains_options
    def write(
        self,
        destination: Destination,
        format: str = "text",
        *,
        chromosome: str | None = None,
        strand: str | None = None,
    ) -> None:
        """Write the paths to a file.

        Args:
            destination: An open file, or a path. A file that is there is replaced only once the
                new one is complete. A path that ends in `.gz`, `.bz2` or `.xz` is compressed.
            format: `text`, `compact`, `tsv`, `jsonl`, `gtf`, `bed` or `fasta`.
            {options}

        Raises:
            InputError: The source has a fault, the graphs lack what the format needs, or the file
                cannot be written.
            DatabaseError: Stored paths could not be read.
        """
        writer = Writer(format, self._representation, chromosome, strand)
        self._notes = Notes()
        declared = output_format(format)
        writer.report_surprises(destination, self._notes)
        blocks = declared.finished(self._render(writer, self._notes))
        write_blocks(chain([declared.header.encode()], blocks), destination)

    def _render_here(self, writer: Writer, notes: Notes) -> Iterator[bytes]:
        sequences = output_format(writer.format).needs_sequences
        return writer.blocks(self._batches(sequences, notes), notes)
