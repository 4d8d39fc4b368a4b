"""Make graphs of a table that has a row for each edge, or for each dated transfer."""

from collections.abc import Iterator
from itertools import repeat

from ...graphs.collector import Collector
from ..edges.rows import Row, collect_graph, group_rows, summed
from ..options import ReadingOptions
from ..text.number_notation import Notation, other_currencies
from .edge_cells import EdgeCells, read_edge_cells
from .edge_columns import Columns
from .table import Table

TABLE_OPTIONS = ("columns", "weight", "time", "sum")


def collect_table(
    table: Table, columns: Columns, options: ReadingOptions, collector: Collector
) -> Iterator[None]:
    """Add the table's graphs to the collector, and yield after each."""
    cells = read_edge_cells(table, columns, options, collector.notes)
    if not cells.times:
        return _collect_edges(cells, options, collector)
    from ..ledgers.transfers import Ledger

    if options.sum:
        collector.notes.unused("--sum", "beside --time, which adds up what it safely can")
    return Ledger(cells, collector).collect()


def _collect_edges(
    cells: EdgeCells, options: ReadingOptions, collector: Collector
) -> Iterator[None]:
    notation = Notation.of(cells.flows, cells.delimiter)
    faults = map(cells.faults.get, range(len(cells.numbers)))
    all_rows = map(Row, cells.numbers, cells.tails, cells.heads, cells.flows, faults)
    graphs = group_rows(zip(cells.graphs or repeat(None), all_rows, strict=False))
    if not options.sum:
        _report_repeats(cells, collector)
    for name in list(graphs):
        rows = graphs.pop(name)
        for at, why in other_currencies([row.flow for row in rows], range(len(rows))):
            rows[at] = rows[at]._replace(fault=why)
        edges = summed(rows, notation) if options.sum else rows
        collect_graph(name, edges, collector, cells.unit, notation)
        yield


def _report_repeats(cells: EdgeCells, collector: Collector) -> None:
    pairs = list(zip(cells.tails, cells.heads, cells.graphs or repeat(None), strict=False))
    if repeats := len(pairs) - len(set(pairs)):
        firsts: dict[object, int] = {}
        row = next(row for row, pair in enumerate(pairs) if firsts.setdefault(pair, row) != row)
        collector.notes.remark(
            f"kept {repeats:,} row{'s' * (repeats > 1)} with the tail and head of an earlier one as"
            f" parallel edges, which are judged one by one; the first is {cells.unit}"
            f" {cells.numbers[row]}, and --sum adds them up"
        )
