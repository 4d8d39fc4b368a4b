"""Edge lists in Parquet."""

from collections.abc import Iterator

from ...graphs.collector import Collector
from ..tables.edge_table import TABLE_OPTIONS, collect_table
from ..tables.sql import parquet_table
from ..tables.table import Table
from ..text.input_file import InputFile

NAME = "a table"
OPTIONS = TABLE_OPTIONS


def recognises(file: InputFile) -> bool:
    return file.head.startswith(b"PAR1\x15")


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    return collect_table(whole_table(file), None, file.options, collector)


def whole_table(file: InputFile) -> Table:
    return parquet_table(file.raw.from_the_start(), file.label)
