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
        from .formats import gtf_bed, tsv_jsonl
        from .path_objects import path_records

        records, locus = path_records(batch, chunks), gtf_bed.Locus(self.chromosome, self.strand)
        lines = {
            "tsv": tsv_jsonl.tsv_lines(records),
            "jsonl": tsv_jsonl.jsonl_lines(records),
            "gtf": gtf_bed.gtf_lines(records, locus),
            "bed": gtf_bed.bed_lines(records, locus),
        }[self.format]
        return iter(lambda: "".join(islice(lines, LINES_PER_BLOCK)).encode(), b"")
