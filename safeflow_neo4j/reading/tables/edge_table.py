"""Make graphs of a table that has a row for each edge."""

from collections.abc import Iterator
from itertools import repeat

from ...base.notes import Notes
from ...graphs.collector import Collector
from ..edges.rows import Row, collect_graph, group_rows
from ..options import ReadingOptions
from ..text.number_notation import Notation, split_currency
from .edge_columns import Columns
from .table import Table, sample_of, titles_of


def collect_table(
    table: Table, columns: Columns, options: ReadingOptions, collector: Collector
) -> Iterator[None]:
    """Add the table's graphs to the collector, and yield after each."""
    _report_columns(table, columns, options, collector.notes)
    numbers, (tails, heads, flows, *names), faults = table.read(columns.positions())
    notation = Notation.of(flows, table.delimiter)
    rows = map(Row, numbers, tails, heads, flows, map(faults.get, range(len(numbers))))
    graphs = group_rows(zip(names[0] if names else repeat(None), rows, strict=False))
    for name in list(graphs):
        collect_graph(name, _in_one_currency(graphs.pop(name)), collector, table.unit, notation)
        yield


def _report_columns(table: Table, columns: Columns, options: ReadingOptions, notes: Notes) -> None:
    if options.weight and (options.columns or not table.header):
        notes.unused("--weight", "beside --columns" if options.columns else "without a header")
    titles = titles_of(table)
    unused = [at for at in range(len(titles)) if at not in columns and sample_of(table, at)]
    if unused and not options.columns:
        others = [titles[at] for at in unused]
        taken = titles[columns.flow]
        notes.chose("took the column '{}' for the flow", taken, others, "--weight and --columns")


def _in_one_currency(rows: list[Row]) -> Iterator[Row]:
    first = None
    for row in rows:
        currency = split_currency(row.flow)[1]
        first = first or currency
        if currency and currency != first:
            row = row._replace(
                fault=f"its flow is in {currency}, and an earlier one is in {first}; convert them,"
                " or give each currency a graph of its own"
            )
        yield row
