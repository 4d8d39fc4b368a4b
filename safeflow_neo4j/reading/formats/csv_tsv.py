"""Edge lists in CSV and TSV."""

from collections.abc import Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..options import ReadingOptions
from ..tables.edge_columns import (
    HOW_TO_CHOOSE,
    Columns,
    chosen_columns,
    missing_column,
    named_columns,
    numbered_columns,
)
from ..tables.edge_table import TABLE_OPTIONS, collect_table
from ..tables.layout import (
    DELIMITERS,
    Layout,
    cells_of,
    filled_width,
    find_first_row,
    find_header,
    find_widest,
    has_number,
    top_lines,
)
from ..tables.table import Table
from ..tables.text_table import TextTable
from ..text.input_file import InputFile
from ..text.number_notation import is_edge, is_number

NAME = "a table"
OPTIONS = ("encoding", "sql", *TABLE_OPTIONS)

ANY_WIDTH = 1 << 24
NOT_BLANKS = DELIMITERS.strip(" ")
"""Rows with blanks between their cells, and no header, are Catfish."""


def recognises(file: InputFile) -> bool:
    return _layout(file) is not None


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    found = _layout(file)
    assert found
    layout, columns = found
    is_numbered = not (layout.header and named_columns(layout.header, file.options))
    width = ANY_WIDTH if file.options["columns"] and is_numbered else layout.width
    if layout.header and is_numbered:
        file.notes.remark(f"took {layout.delimiter.join(layout.header)[:80]!r} for a header")
    return collect_table(TextTable(file, layout, width), columns, file.options, collector)


def whole_table(file: InputFile) -> Table:
    """Return a table with any titles."""
    layout = find_widest(file.sample)
    if not layout:
        raise InputError(f"{file.label}: this is no table, as --sql and --opening need")
    return TextTable(file, layout, layout.width)


def _layout(file: InputFile) -> tuple[Layout, Columns] | None:
    """Return None if the file is no table, or could be either Catfish or a table."""
    lines, options, wanted = file.sample, file.options, chosen_columns(file.options)
    try:
        if found := _by_header(lines, options):
            return found
        if not wanted or "1" in wanted:
            _refuse_matrix(lines, is_chosen=bool(wanted))
        return _by_numbers(lines, wanted) if wanted else _by_guess(lines)
    except InputError as error:
        raise InputError(f"{file.label}: {error}") from None


def _by_header(lines: list[str], options: ReadingOptions) -> tuple[Layout, Columns] | None:
    layout = find_header(lines, lambda cells: named_columns(cells, options) is not None)
    if layout is None or layout.header is None:
        return None
    # Above edges that are separated by blanks, `# from to weight` is a Catfish comment.
    if layout.delimiter == " " and layout.header[0].startswith("#") and not options["columns"]:
        return None
    columns = named_columns(layout.header, options)
    return columns and (layout, columns)


def _by_numbers(lines: list[str], wanted: list[str]) -> tuple[Layout, Columns]:
    """The first edge is the first line that has a number, or a gap, in the column of the flow."""
    columns = numbered_columns(wanted)
    if not columns:
        raise InputError(f"no line near the top has all of the columns {', '.join(wanted)}")

    def is_row(cells: list[str]) -> bool:
        is_blank = cells[columns.flow :][:1] == [""] and filled_width(cells) > 2
        return has_number(cells if is_blank else cells[columns.flow :][:1])

    layout = find_first_row(lines, is_row)
    if not layout:
        raise InputError(f"no line near the top has a number in column {columns.flow + 1}")
    return layout, columns


def _by_guess(lines: list[str]) -> tuple[Layout, Columns] | None:
    """With no header, the first edge is the first line that has a number after two cells."""
    _refuse_incomplete_header(lines)
    layout = find_first_row(lines, lambda cells: has_number(cells[2:]), NOT_BLANKS)
    if not layout or _reads_as_catfish(lines, layout):
        return None
    if layout.header and filled_width(layout.header) >= 3:
        titles = layout.delimiter.join(layout.header)
        raise InputError(f"the columns {titles[:80]!r} are not known; {HOW_TO_CHOOSE}")
    if layout.width > 3:
        raise InputError(
            f"line {layout.lines_before + 1} has {layout.width} columns and there is no header."
            f" Interval flows (tail head low high) cannot be used; for others, {HOW_TO_CHOOSE}"
        )
    return None if layout.header else (layout, Columns(0, 1, 2))


def _reads_as_catfish(lines: list[str], layout: Layout) -> bool:
    """With tabs, both formats read edges alike. Only Catfish has comments or counts between."""
    filled = [line.strip() for line in lines if line.strip()]
    others = [line for line in filled if not line.startswith("#")]
    above = (line for line in lines[: layout.lines_before] if not line.lstrip().startswith("#"))
    if any(map(str.isdecimal, others)) or any(is_edge(line, or_more=True) for line in above):
        return True
    if "\t" in "".join(others) and len(others) == len(filled):
        return False
    return bool(others) and all(is_edge(line) and "," not in line.split()[2] for line in others)


def _refuse_incomplete_header(lines: list[str]) -> None:
    for _, line in top_lines(lines)[:1]:
        for delimiter in () if line.startswith("#") else NOT_BLANKS:
            if role := missing_column(cells_of(line, delimiter)):
                raise InputError(f"the header has no column for the {role}; {HOW_TO_CHOOSE}")


def _refuse_matrix(lines: list[str], is_chosen: bool) -> None:
    """Nothing in a matrix says whether flow goes from its rows to its columns, or back."""
    layout = find_first_row(lines, lambda cells: len(cells) > 2 and has_number(cells[1:]))
    if not layout:
        return
    rows = [cells_of(line, layout.delimiter) for line in lines[layout.lines_before :]]
    rows = [row for row in rows if any(row)]
    if not layout.header and not rows[0][0]:  # its vertices are numbered
        layout = layout._replace(header=rows.pop(0))
    if not all(is_number(cell) for row in rows for cell in row[1:] if cell):
        return
    if layout.header:
        is_matrix = not layout.header[0] or len({row[0] for row in rows} & {*layout.header}) > 1
    else:
        diagonal = {row[at] if len(row) == len(rows) else "" for at, row in enumerate(rows)}
        is_matrix = not is_chosen and layout.delimiter != " " and diagonal in ({"0"}, {"0.0"})
    if is_matrix:
        raise InputError(
            "this is an adjacency matrix, and it does not say which way its flows go; save it with"
            " a row for each edge, as pandas' `stack` does, and the columns from, to and flow"
        )
