"""The one way from safe paths to the text of an output format."""

from collections.abc import Iterable, Iterator
from itertools import islice

from .._errors import InputError
from ..engine.found import Found
from ..graphs.batch import GraphBatch
from .lines import render_lines

FORMATS = ("text", "compact", "tsv", "jsonl", "gtf", "bed")
LINES_PER_BLOCK = 100

Batches = Iterable[tuple[GraphBatch, Iterable[Found]]]


def render(
    batches: Batches, format: str, representation: str, chromosome: str | None, strand: str | None
) -> Iterator[bytes]:
    if format not in FORMATS:
        raise InputError(f"the format {format!r} is not one of {', '.join(FORMATS)}")
    if format in ("text", "compact"):
        layout = representation if format == "compact" else "raw"
        return (block for found in batches for block in render_lines(*found, layout))

    from . import genomic, tabular
    from .records import path_records

    records = (record for found in batches for record in path_records(*found))
    locus = genomic.Locus(chromosome, strand)
    lines = {
        "tsv": tabular.tsv_lines(records),
        "jsonl": tabular.jsonl_lines(records),
        "gtf": genomic.gtf_lines(records, locus),
        "bed": genomic.bed_lines(records, locus),
    }[format]
    return iter(lambda: "".join(islice(lines, LINES_PER_BLOCK)).encode(), b"")
