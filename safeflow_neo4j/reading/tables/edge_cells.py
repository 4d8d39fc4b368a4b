"""Read the columns of an edge list that are in use, and report those that are not."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...base.errors import InputError
from ...base.notes import Notes
from ...base.quoting import quoted
from ..options import ReadingOptions
from .edge_columns import Columns, column_named, split_list
from .table import Table, sample_of, titles_of

TIME_TITLE = r"(.* )?(date|time|datetime|timestamp)( .*)?|block( ?(number|height))?"
CURRENCY_TITLE = (
    r"(.* )?(currency|ccy)( .*)?|(token|asset|coin) ?(address|symbol|name|id|type)?"
    r"|contract ?address|symbol|denom|unit"
)


class EdgeCells(NamedTuple):
    """The text of an edge list, column by column. The other fields are those of a `Table`."""

    numbers: Sequence[int]
    tails: list[str]
    heads: list[str]
    flows: list[str]
    graphs: list[str] | None
    times: dict[str, list[str]]
    """The columns of `--time`, by their titles."""
    faults: dict[int, str]
    unit: str
    delimiter: str | None


def read_edge_cells(
    table: Table, columns: Columns, options: ReadingOptions, notes: Notes
) -> EdgeCells:
    titles = titles_of(table)
    times = _time_columns(table, columns, options, notes.source)
    unused = [at for at in range(len(titles)) if at not in (*columns, *times)]
    dated = [] if times else [at for at in unused if _has_times(table, at, titles[at])]
    currencies = [at for at in unused if re.fullmatch(CURRENCY_TITLE, _words(titles[at]))]
    others = [titles[at] for at in unused if at not in dated and sample_of(table, at)]
    _report_flow_column(table, titles[columns.flow :][:1], others, options, notes)
    if dated:
        notes.remark(
            f"ignored the order in time that the column {titles[dated[0]]!r} gives, so a path may"
            f" run backwards in time; --time {quoted(titles[dated[0]])} uses it"
        )

    positions = [*columns.positions(), *times, *currencies]
    numbers, cells, faults = table.cells(positions)
    column = dict(zip(positions, cells, strict=True))
    graphs = None if columns.graph is None else column[columns.graph]
    for at in currencies:
        _report_currencies(titles[at], column[at], graphs, notes)
    tails, heads, flows = cells[:3]
    by_title = {title: column[at] for at, title in times.items()}
    return EdgeCells(
        numbers, tails, heads, flows, graphs, by_title, faults, table.unit, table.delimiter
    )


def _time_columns(
    table: Table, columns: Columns, options: ReadingOptions, label: str
) -> dict[int, str]:
    """Return the titles of the columns that `--time` names, by their positions."""
    titles, found = titles_of(table), {}
    for name in () if options.time is None else split_list(options.time) or [""]:
        try:
            at = column_named(titles, name, "--time")
        except InputError as error:
            raise InputError(f"{label}: {error}") from None
        if at in columns:
            raise InputError(
                f"{label}: --time names {titles[at]!r}, which has accounts, amounts or graphs"
            )
        found[at] = titles[at] if titles.count(titles[at]) == 1 else str(at + 1)
    return found


def _has_times(table: Table, position: int, title: str) -> bool:
    from ..ledgers.dates import is_date

    sample = sample_of(table, position)[:20]
    if re.fullmatch(TIME_TITLE, _words(title)):
        return any(character.isdigit() for cell in sample for character in cell)
    return 2 * sum(map(is_date, sample)) > len(sample)


def _report_flow_column(
    table: Table, taken: list[str], others: list[str], options: ReadingOptions, notes: Notes
) -> None:
    if options.weight and (options.columns or not table.header):
        notes.unused("--weight", "beside --columns" if options.columns else "without a header")
    if others and not options.columns:
        notes.chose("took the column '{}' for the flow", taken[0], others, table.how_to_choose)


def _report_currencies(
    title: str, values: list[str], graphs: list[str] | None, notes: Notes
) -> None:
    """Say if some graph has several values in a column of currencies."""
    pairs = set(zip(graphs or [""] * len(values), values, strict=True))
    if len(pairs) > len({graph for graph, _ in pairs}):
        distinct = sorted({value for _, value in pairs})
        notes.remark(
            f"mixed the amounts of all {len(distinct):,} values of the column {title!r}, such as"
            f" {distinct[-2][:50]!r} and {distinct[-1][:50]!r}; for a graph of each, make it the"
            " graph column: name it `graph`, or give it fourth in --columns"
        )


def _words(title: str) -> str:
    """Turn `tokenAddress` and `token_address` into `token address`."""
    return " ".join(re.findall("[A-Z]?[a-z]+|[A-Z]+", title)).lower()
