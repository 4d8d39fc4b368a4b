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
"""They are asked in this order, and each is imported only when its turn comes."""


class Format(Protocol):
    def recognises(self, file: InputFile) -> bool:
        """Tell from the file's start whether it is of this format, or refuse it by name."""

    def read(self, file: InputFile, collector: Collector) -> Iterator[None]:
        """Hand the file's graphs to the collector, pausing now and then.

        A format whose files make graphs together has `read_pooled(files, collector)` instead.
        """


def format_of(file: InputFile) -> Format:
    """To name columns makes a text a table. What nobody knows is tried as a loose Catfish."""
    names = ["csv_tsv"] if file.options["columns"] else list(FORMATS)
    if file.head.startswith((b"BAM\x01", b"CRAM")):  # the others would ask for its text
        names.insert(0, "bam")
    known = (format for format in map(_module, names) if format.recognises(file))
    try:
        format = next(known, None) or _module("catfish")
    except InputError:
        from .unsupported import refuse_binary

        refuse_binary(file)  # a better reason than that it is not text
        raise
    if file.options["quant"] is not None and format is not _module("gtf"):
        raise InputError(f"{file.label}: --quant is for GTF and GFF3, and this is neither")
    return format


def _module(name: str) -> Format:
    return cast(Format, import_module(f"{__name__}.{name}"))
