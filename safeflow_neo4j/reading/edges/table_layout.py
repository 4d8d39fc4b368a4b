"""Work out from its first lines how a table is laid out."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from ...base.errors import InputError
from ..text.number_notation import is_edge
from .columns import HOW_TO_CHOOSE, Columns, missing_column, named_columns, numbered_columns

DELIMITERS = "\t;,| "
MAX_TITLE_LINES = 20
MAX_HEADER_CHARACTERS = 100_000
MAX_WIDTH = 1 << 24
NUMBER = r"[-+]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?"


class Layout(NamedTuple):
    delimiter: str
    columns: Columns
    header: list[str] | None
    width: int
    lines_before: int
    """How many lines of titles and header come before the first edge."""


def table_layout(lines: list[str], wanted: list[str] | None) -> Layout | None:
    """Return None if these lines are no table, or are Catfish as much as they are one."""
    if layout := _find_header(lines, wanted):
        return layout
    if wanted:
        return _layout_by_numbers(lines, wanted)
    return None if _reads_as_catfish(lines) else _guess_layout(lines)


def _reads_as_catfish(lines: list[str]) -> bool:
    """With tabs, both formats read edges alike. Only Catfish has comments or counts between."""
    filled = [line.strip() for line in lines if line.strip()]
    others = [line for line in filled if not line.startswith("#")]
    if any(map(str.isdecimal, others)):
        return True
    if "\t" in "".join(others) and len(others) == len(filled):
        return False
    return all(is_edge(line) and "," not in line.split()[2] for line in others)


def _find_header(lines: list[str], wanted: list[str] | None) -> Layout | None:
    """Look for a header in a file's first lines."""
    top = list(islice(filled_lines(lines), MAX_TITLE_LINES))
    incomplete = None
    for number, line in top:
        below = next((text for at, text in top if at > number and text[0] != "#"), "")
        for delimiter in DELIMITERS:
            # Above edges that are separated by blanks, `# from, to, weight` is a Catfish comment.
            if line[0] == "#" and not wanted and (delimiter == " " or delimiter not in below):
                continue
            cells = _cells(line, delimiter)
            if columns := named_columns(cells, wanted):
                return Layout(delimiter, columns, cells, filled_width(cells), number)
            if not (wanted or incomplete) and number == top[0][0] and delimiter != " ":
                incomplete = missing_column(cells)
    if incomplete:
        raise InputError(f"the header has no column for the {incomplete}; {HOW_TO_CHOOSE}")
    return None


def _layout_by_numbers(lines: list[str], wanted: list[str]) -> Layout:
    """The first edge is the first line that has a number in the column chosen for the flow."""
    columns = numbered_columns(wanted)
    if not columns:
        raise InputError(f"no line near the top has all of the columns {', '.join(wanted)}")
    for number, line in _top_lines(lines):
        if delimiter := _delimiter(line, DELIMITERS, slice(columns.flow, columns.flow + 1)):
            return Layout(delimiter, columns, None, MAX_WIDTH, number - 1)
    raise InputError(f"no line near the top has a number in column {columns.flow + 1}")


def _guess_layout(lines: list[str]) -> Layout | None:
    """With no header, the first edge is the first line that has a number after two cells."""
    above = ""
    for number, line in _top_lines(lines):
        if delimiter := _delimiter(line, DELIMITERS.strip(" "), slice(2, None)):
            return _three_columns(number, line, above, delimiter)
        if is_edge(line, or_more=True):  # separated by blanks, so this is Catfish
            return None
        above = line
    return None


def _three_columns(number: int, line: str, above: str, delimiter: str) -> Layout | None:
    """Take the first edge for tail, head and flow, unless it or the line above says otherwise."""
    width, width_above = (filled_width(_cells(text, delimiter)) for text in (line, above))
    if width_above >= 3:
        raise InputError(f"the columns {above[:80]!r} are not known; {HOW_TO_CHOOSE}")
    if width > 3:
        raise InputError(
            f"line {number} has {width} columns and there is no header. Interval flows"
            f" (tail head low high) cannot be used; for others, {HOW_TO_CHOOSE}"
        )
    return None if width_above > 1 else Layout(delimiter, Columns(0, 1, 2), None, 3, number - 1)


def _top_lines(lines: list[str]) -> list[tuple[int, str]]:
    top = islice(filled_lines(lines), MAX_TITLE_LINES)
    return [(number, line) for number, line in top if not line.lstrip().startswith("#")]


def _delimiter(line: str, candidates: str, flows: slice) -> str | None:
    """Return the first delimiter that puts a number into one of the `flows` cells."""
    fitting = (
        d for d in candidates if any(re.fullmatch(NUMBER, c) for c in _cells(line, d)[flows])
    )
    return next(fitting, None)


def cell_reader(lines: Iterable[str], delimiter: str) -> Any:
    if delimiter == " ":
        lines = (line.strip().replace("\t", " ") for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _cells(line: str, delimiter: str) -> list[str]:
    return [
        cell.strip() for cell in next(cell_reader([line[:MAX_HEADER_CHARACTERS]], delimiter), [])
    ]


def filled_width(cells: list[str]) -> int:
    """Count the cells, less the empty ones that a spreadsheet pads a row with."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def filled_lines(lines: list[str]) -> Iterator[tuple[int, str]]:
    return ((n, line) for n, line in enumerate(lines, 1) if line.strip(DELIMITERS + "\n"))
