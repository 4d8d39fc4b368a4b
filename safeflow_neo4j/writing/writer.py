"""Choose the writer for an output format. Every command writes its safe paths through here."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..base.errors import InputError
from ..base.notes import Notes
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from .destination import Destination, named_format
from .formats.text import TextWriter
from .line_writer import LineWriter
from .writer_thread import run_overlapped

FORMATS = ("text", "compact", "tsv", "jsonl", "gtf", "bed", "fasta")
FORMAT_OF_SUFFIX = {"fa": "fasta", "fna": "fasta", "ndjson": "jsonl"}


class Writer(NamedTuple):
    """An output format with its options. A format's module is imported only when it is used."""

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

    def report_surprises(self, destination: Destination, notes: Notes) -> None:
        """Say where the file's name or an option suggests another format than the chosen one."""
        suffix = named_format(destination)
        suggested = FORMAT_OF_SUFFIX.get(suffix, suffix)
        if suggested in FORMATS and suggested != self.format:
            notes.remark(
                f"{destination} is written as {self.format}, whatever its name;"
                f" for {suggested}, give --format {suggested}"
            )
        for option, value in ("--chromosome", self.chromosome), ("--strand", self.strand):
            if value is not None and self.format not in ("gtf", "bed"):
                notes.unused(option, f"on the format {self.format}")

    def blocks(
        self, batches: Iterable[tuple[GraphBatch, Iterable[PathChunk]]], notes: Notes | None = None
    ) -> Iterator[bytes]:
        """Yield the text that follows the header, in blocks of UTF-8."""
        if self.format == "fasta":
            from .formats.fasta import fasta_blocks

            notes = notes or Notes()
            return chain.from_iterable(fasta_blocks(*of_batch, notes) for of_batch in batches)
        jobs = (job for batch, chunks in batches for job in self._line_writer(batch).jobs(chunks))
        needs_gil = self.format in ("gtf", "bed")  # a second thread would then only wait for it
        return chain.from_iterable(jobs) if needs_gil else run_overlapped(jobs)

    def _line_writer(self, batch: GraphBatch) -> LineWriter:
        if self.format in ("tsv", "jsonl"):
            from .formats.tsv_jsonl import JsonlWriter, TsvWriter

            return TsvWriter(batch) if self.format == "tsv" else JsonlWriter(batch)
        if self.format in ("gtf", "bed"):
            from .exons import Exons
            from .formats.gtf_bed import TranscriptWriter

            exons = Exons(batch, self.chromosome, self.strand)
            return TranscriptWriter(batch, exons, self.format == "bed")
        return TextWriter(batch, "raw" if self.format == "text" else self.representation)
