"""Read the columns of an edge list that were chosen, and account for those that were not."""

import re

from ...base.errors import InputError
from ...base.notes import Notes
from ...base.quoting import quoted
from ..options import ReadingOptions
from ..text.number_notation import is_number
from . import directions, statuses
from .edge_cells import EdgeCells, words
from .edge_columns import Columns, column_named, split_list
from .table import Table

TIME_TITLE = r"(.* )?(date|time|datetime|timestamp)( .*)?|block( ?(number|height))?"
CURRENCY_TITLE = (
    r"(.* )?(currency|ccy)( .*)?|(token|asset|coin) ?(address|symbol|name|id|type)?"
    r"|contract ?address|symbol|denom|unit"
)
IGNORED = {
    r"\bfees?\b": "ignored the fees in the column {!r}; a fee is a payment too",
    "balance|saldo": "ignored the balances in the column {!r}; --opening states the first ones",
}


def read_edge_cells(
    table: Table, columns: Columns, options: ReadingOptions, notes: Notes
) -> EdgeCells:
    titles = table.titles()
    titles += map(str, range(len(titles) + 1, max(columns.positions()) + 2))
    times = _time_columns(titles, columns, options)
    ids = [column_named(titles, options["id"], "--id")] if times and options["id"] else []
    unused = [at for at in range(len(titles)) if at not in (*columns, *times, *ids)]
    samples = {at: (words(titles[at]), table.sample_of(at)) for at in unused}
    dated = [] if times else [at for at in unused if _has_times(*samples[at])]
    _report_flow_column(
        table, columns.flow, [at for at in unused if at not in dated], options, notes
    )
    if dated:
        notes.remark(
            f"ignored the order in time that the column {titles[dated[0]]!r} gives, so a path may"
            f" run backwards in time; --time {quoted(titles[dated[0]])} uses it"
        )

    currencies = [at for at in unused if re.fullmatch(CURRENCY_TITLE, samples[at][0])]
    states = [at for at in unused if _is_like(statuses.TITLES, statuses.VALUES, *samples[at])]
    ways = [at for at in unused if _is_like(directions.TITLES, directions.VALUES, *samples[at])]
    halves = [at for at in unused if directions.are_halves(titles[columns.flow], titles[at])]
    positions = list(
        dict.fromkeys([*columns.positions(), *times, *ids, *currencies, *states, *ways, *halves])
    )
    numbers, read, faults, digests = table.cells(positions, times, bool(times and unused))
    by_position = dict(zip(positions, read, strict=True))
    cells = EdgeCells(table, titles, columns, by_position, times, ids, numbers, faults, digests)
    cells = statuses.without_idle_rows(cells, states, notes)
    for at in halves:
        directions.join_halves(cells, at, notes)
    for at in ways:
        directions.check(cells, at, notes)
    for at in currencies:
        _report_currencies(titles[at], cells.read[at], cells.graphs, notes)
    for pattern, remark in IGNORED.items() if times else ():
        found = [at for at, (title, _) in samples.items() if re.search(pattern, title)]
        for at in [at for at in found if any(map(directions.is_amount, samples[at][1]))][:1]:
            if options["opening"] is None or "--opening" not in remark:
                notes.remark(remark.format(titles[at]))
    return cells


def _time_columns(titles: list[str], columns: Columns, options: ReadingOptions) -> list[int]:
    names = () if options["time"] is None else split_list(options["time"]) or [""]
    found = list(dict.fromkeys(column_named(titles, name, "--time") for name in names))
    for at in set(found).intersection(columns):
        raise InputError(f"--time names {titles[at]!r}, which has accounts, amounts or graphs")
    return found


def _is_like(titles: str, values: str, title: str, sample: list[str]) -> bool:
    """Tell whether a column has one of these titles, or nothing but these values."""
    known = [re.fullmatch(values, words(cell) or cell) for cell in set(sample)]
    return bool(re.fullmatch(titles, title) or (known and all(known)))


def _has_times(title: str, sample: list[str]) -> bool:
    from ..ledgers.dates import is_date

    if re.fullmatch(TIME_TITLE, title):
        return any(character.isdigit() for cell in sample[:20] for character in cell)
    return 2 * sum(map(is_date, sample[:20])) > len(sample[:20])


def _report_flow_column(
    table: Table, flow: int, unused: list[int], options: ReadingOptions, notes: Notes
) -> None:
    titles, others = table.titles(), [at for at in unused if table.sample_of(at)]
    if options["weight"] and (options["columns"] or not table.header):
        notes.unused("--weight", "beside --columns" if options["columns"] else "without a header")
    if options["columns"] or not others:
        return
    numeric = [titles[at] for at in others if all(map(is_number, table.sample_of(at)))]
    numeric.sort(key=lambda title: not re.search("amount|value", words(title)))
    if numeric and (sample := table.sample_of(flow)) and not re.search(r"\d", "".join(sample)):
        raise InputError(
            f"the column {titles[flow]!r} was taken for the flow, and has no number; choose"
            f" another, as with --weight {quoted(numeric[0])}"
        )
    rivals = [titles[at] for at in others]
    notes.chose("took the column '{}' for the flow", titles[flow], rivals, table.how_to_choose)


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
