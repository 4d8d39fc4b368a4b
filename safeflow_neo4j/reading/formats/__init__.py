"""A module for each input format. To add one, write the module and name it in `FORMATS`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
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
BINARY = {"bam": (b"BAM\x01", b"CRAM"), "parquet": (b"PAR1",)}


class Format(Protocol):
    """A format reports to `file.notes` whatever it chooses, and whatever it leaves out."""

    NAME: str
    """What messages call a file of this format."""
    OPTIONS: tuple[str, ...]
    """The reading options that it uses. It sees no others, and the user is told of those."""

    def recognises(self, file: InputFile) -> bool:
        """Tell from the file's start whether it is of this format, or refuse it by name."""

    def read(self, file: InputFile, collector: Collector) -> Iterable[None]:
        """Add the file's graphs to the collector, and yield now and then so that it is emptied."""


def format_of(file: InputFile) -> str:
    """Name a file's format. Text that no format recognises is tried as Catfish."""
    for name, beginnings in BINARY.items():  # the other formats would refuse it as binary
        if file.head.startswith(beginnings) and format_module(name).recognises(file):
            return name
    try:
        if file.options["columns"]:
            return _table_unless_known(file)
        return next(_recognising(file, FORMATS), "catfish")
    except InputError:
        from .unsupported import refuse_binary

        refuse_binary(file)  # names the format, which helps more than "not text"
        raise


def format_module(name: str) -> Format:
    return cast(Format, import_module(f"{__name__}.{name}"))


def _table_unless_known(file: InputFile) -> str:
    """`--columns` makes any text a table, if it has those columns."""
    try:
        return next(_recognising(file, ("csv_tsv",)))
    except InputError:
        with suppress(StopIteration):
            return next(_recognising(file, FORMATS[:-1]))
        raise


def _recognising(file: InputFile, names: tuple[str, ...]) -> Iterator[str]:
    return (name for name in names if format_module(name).recognises(file))
