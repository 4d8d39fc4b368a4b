"""Write safe paths in an output format. Every command writes them through here."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..base.notes import Notes
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from .destination import Destination, named_format
from .formats import FORMATS
from .output_format import Request, output_format
from .writer_thread import run_overlapped

FORMAT_OF_SUFFIX = {"fa": "fasta", "fna": "fasta", "ndjson": "jsonl"}


class Writer(NamedTuple):
    """The name of an output format, with its options."""

    format: str
    representation: str
    chromosome: str | None
    strand: str | None

    def report_surprises(self, destination: Destination, notes: Notes) -> None:
        """Say where the file's name or an option suggests another format than the chosen one."""
        suffix = named_format(destination)
        suggested = FORMAT_OF_SUFFIX.get(suffix, suffix)
        if suggested in FORMATS and suggested != self.format:
            notes.remark(
                f"{destination} is written as {self.format}, whatever its name;"
                f" for {suggested}, give --format {suggested}"
            )
        for option in "chromosome", "strand":
            if getattr(self, option) and option not in output_format(self.format).options:
                notes.unused(f"--{option}", f"on the format {self.format}")

    def blocks(
        self, batches: Iterable[tuple[GraphBatch, Iterable[PathChunk]]], notes: Notes
    ) -> Iterator[bytes]:
        """Yield the text that follows the header, in blocks of UTF-8."""
        format = output_format(self.format)
        how = notes, self.representation, self.chromosome, self.strand
        requests = (Request(batch, chunks, *how) for batch, chunks in batches)
        jobs = chain.from_iterable(map(format.jobs, requests))
        return chain.from_iterable(jobs) if format.needs_gil else run_overlapped(jobs)
