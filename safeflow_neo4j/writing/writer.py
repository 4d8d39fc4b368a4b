"""The one way from safe paths to the text of an output format."""

from collections.abc import Iterable, Iterator
from itertools import chain, starmap
from typing import NamedTuple

from ..base.errors import InputError
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from .formats.text import TextWriter
from .writer_thread import Job, overlapped

FORMATS = ("text", "compact", "tsv", "jsonl", "gtf", "bed", "fasta")


class Writer(NamedTuple):
    format: str
    representation: str
    chromosome: str | None
    strand: str | None

    @property
    def needs_sequences(self) -> bool:
        return self.format == "fasta"

    def header(self) -> bytes:
        if self.format not in FORMATS:
            raise InputError(f"the format {self.format!r} is not one of {', '.join(FORMATS)}")
        if self.format != "tsv":
            return b""
        from .formats.tsv_jsonl import TSV_HEADER

        return TSV_HEADER.encode()

    def blocks(self, batches: Iterable[tuple[GraphBatch, Iterable[PathChunk]]]) -> Iterator[bytes]:
        if self.format in ("gtf", "bed", "fasta"):
            return chain.from_iterable(starmap(self._sequence_blocks, batches))
        return overlapped(job for batch, chunks in batches for job in self._jobs(batch, chunks))

    def _jobs(self, batch: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[Job]:
        if self.format in ("tsv", "jsonl"):
            from .formats.tsv_jsonl import RowWriter

            return RowWriter(batch, self.format == "tsv").jobs(chunks)
        return TextWriter(batch, "raw" if self.format == "text" else self.representation).jobs(
            chunks
        )

    def _sequence_blocks(self, batch: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[bytes]:
        if self.format == "fasta":
            from .formats.fasta import fasta_blocks

            return fasta_blocks(batch, chunks)
        from .exons import Exons
        from .formats.gtf_bed import transcript_blocks

        exons = Exons(batch, self.chromosome, self.strand)
        return transcript_blocks(batch, chunks, self.format, exons)
