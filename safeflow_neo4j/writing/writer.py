"""The one way from safe paths to the text of an output format."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..base.errors import InputError
from ..engine.found import Found
from ..graphs.batch import GraphBatch
from .formats.text import render_lines

FORMATS = ("text", "compact", "tsv", "jsonl", "gtf", "bed", "fasta")
LINES_PER_BLOCK = 100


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

    def blocks(self, batch: GraphBatch, chunks: Iterable[Found]) -> Iterator[bytes]:
        if self.format == "text":
            return render_lines(batch, chunks, "raw")
        if self.format == "compact":
            return render_lines(batch, chunks, self.representation)

        if self.format == "fasta":
            from .formats.fasta import fasta_blocks

            return fasta_blocks(batch, chunks)
        if self.format in ("gtf", "bed"):
            from .exons import Exons
            from .formats.gtf_bed import transcript_blocks

            exons = Exons(batch, self.chromosome, self.strand)
            return transcript_blocks(batch, chunks, self.format, exons)
        from .formats.tsv_jsonl import jsonl_lines, tsv_lines
        from .path_objects import path_records

        lines = (tsv_lines if self.format == "tsv" else jsonl_lines)(path_records(batch, chunks))
        return iter(lambda: "".join(islice(lines, LINES_PER_BLOCK)).encode(), b"")
