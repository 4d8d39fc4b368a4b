"""Make graphs of a table that has a row for each edge, or for each dated transfer."""

from collections.abc import Iterator, Set
from itertools import repeat

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.rows import Row, collect_graphs, group_rows
from ..options import ReadingOptions
from ..text.number_notation import Notation
from .edge_cells import EdgeCells
from .edge_columns import HOW_TO_CHOOSE, Columns, chosen_columns, named_columns, numbered_columns
from .names import one_spelling_each, report_totals
from .other_columns import read_edge_cells
from .table import Table

TABLE_OPTIONS = ("columns", "weight", "time", "time_format", "id", "opening", "sum")


def collect_table(
    table: Table,
    columns: Columns | None,
    options: ReadingOptions,
    collector: Collector,
    linked: Set[str] = frozenset(),
) -> Iterator[None]:
    """Add the table's graphs to the collector, and yield after each.

    Without `columns`, the header must have them. The `linked` names are those of the user's nodes.
    """
    try:
        cells = read_edge_cells(
            table, columns or _columns(table, options), options, collector.notes
        )
    except InputError as error:
        label = collector.label
        raise InputError(
            str(error) if str(error).startswith(label) else f"{label}: {error}"
        ) from None
    if not cells.times:
        return _collect_edges(cells, options, collector, linked)
    from ..ledgers.ledger_graphs import Ledger

    if options["sum"]:
        collector.notes.unused("--sum", "beside --time, which adds up the transfers by itself")
    return Ledger(cells, options, collector, linked).collect()


def _columns(table: Table, options: ReadingOptions) -> Columns:
    header, wanted = table.header or [], chosen_columns(options)
    columns = named_columns(header, options) or numbered_columns(wanted)
    if not columns and not wanted and header == ["0", "1", "2"]:  # a frame with no titles
        columns, table.header = Columns(0, 1, 2), None
    if not columns or max(columns.positions()) >= len(header):
        raise InputError(f"its columns are {', '.join(header):.300}; {HOW_TO_CHOOSE}")
    return columns


def _collect_edges(
    cells: EdgeCells, options: ReadingOptions, collector: Collector, linked: Set[str]
) -> Iterator[None]:
    if options["opening"] is not None:
        raise InputError("--opening needs --time, since a balance belongs to a time")
    for option in filter(options.get, ("time_format", "id")):
        collector.notes.unused(f"--{option.replace('_', '-')}", "without --time")
    names = list({*cells.tails, *cells.heads} - linked)
    report_totals(cells, names, collector.notes)
    if spelt := one_spelling_each(names, cells.table.delimiter is None, collector.notes):
        for column in cells.tails, cells.heads:
            column[:] = map(spelt.get, column, column)
    notation = Notation.of(cells.flows, cells.table.delimiter)
    faults = map(cells.faults.get, range(len(cells.numbers)))
    rows = map(Row, cells.numbers, cells.tails, cells.heads, cells.flows, faults)
    graphs = group_rows(zip(cells.graphs or repeat(None), rows, strict=False))
    if not options["sum"]:
        _report_repeats(cells, collector)
    return collect_graphs(graphs, collector, cells.table.unit, notation, options["sum"])


def _report_repeats(cells: EdgeCells, collector: Collector) -> None:
    pairs = list(zip(cells.tails, cells.heads, cells.graphs or repeat(None), strict=False))
    if repeats := len(pairs) - len(set(pairs)):
        firsts: dict[object, int] = {}
        row = next(row for row, pair in enumerate(pairs) if firsts.setdefault(pair, row) != row)
        collector.notes.remark(
            f"kept {repeats:,} row{'s' * (repeats > 1)} with the tail and head of an earlier one as"
            f" parallel edges, which are judged one by one; the first is {cells.where(row)},"
            " and --sum adds them up"
        )
