"""A module for each input format. To add one, write the module and name it in `FORMATS`."""

from collections.abc import Iterator
from importlib import import_module
from typing import Protocol, cast

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..text.input_file import InputFile

FORMATS = (
    "catfish",
    "unsupported",
    "ngraph",
    "sg",
    "bam",
    "gtf",
    "gfa",
    "unitig_fasta",
    "dot",
    "graphml",
    "networkx_edgelist",
    "csv_tsv",
)
"""The formats are tried in this order, and each is imported only when its turn comes."""


class Format(Protocol):
    def recognises(self, file: InputFile) -> bool:
        """Tell from the file's start whether it is of this format, or refuse it by name."""

    def read(self, file: InputFile, collector: Collector) -> Iterator[None]:
        """Add the file's graphs to the collector, and yield now and then so that it is emptied."""


def format_of(file: InputFile) -> str:
    """Name a file's format. `--columns` makes any text a table, and unknown text is Catfish."""
    names = ["csv_tsv"] if file.options.columns else list(FORMATS)
    if file.head.startswith((b"BAM\x01", b"CRAM")):  # the other formats would refuse it as binary
        names.insert(0, "bam")
    known = (name for name in names if format_module(name).recognises(file))
    try:
        format = next(known, "catfish")
    except InputError:
        from .unsupported import refuse_binary

        refuse_binary(file)  # names the format, which helps more than "not text"
        raise
    if file.options.quant is not None and format != "gtf":
        raise InputError(f"{file.label}: --quant is for GTF and GFF3, and this is neither")
    return format


def format_module(name: str) -> Format:
    return cast(Format, import_module(f"{__name__}.{name}"))
