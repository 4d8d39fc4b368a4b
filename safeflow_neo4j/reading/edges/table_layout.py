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
    """Titles and the header, up to the first edge."""


def table_layout(lines: list[str], wanted: list[str] | None) -> Layout | None:
    """Return None if these lines are no table, or are Catfish as much as they are one."""
    if layout := _find_header(lines, wanted):
        return layout
    return _guess_layout(lines, wanted) if wanted or not _reads_as_catfish(lines) else None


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
            # Above edges that are parted by blanks, `# from, to, weight` is a Catfish comment.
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


def _guess_layout(lines: list[str], wanted: list[str] | None) -> Layout | None:
    """Take the first line that has a number for the first edge, if delimiters part its cells."""
    chosen = numbered_columns(wanted)
    if wanted and not chosen:
        raise InputError(f"no line near the top has all of the columns {', '.join(wanted)}")
    above = ""
    for number, line in islice(filled_lines(lines), MAX_TITLE_LINES):
        if line.lstrip().startswith("#"):
            continue
        for delimiter in DELIMITERS if chosen else DELIMITERS.strip(" "):
            cells = _cells(line, delimiter)
            flows = cells[chosen.flow : chosen.flow + 1] if chosen else cells[2:]
            if not any(re.fullmatch(NUMBER, cell) for cell in flows):
                continue
            header = _cells(above, delimiter)
            if not chosen and filled_width(header) >= 3:
                raise InputError(f"the columns {above[:80]!r} are not known; {HOW_TO_CHOOSE}")
            if not chosen and filled_width(cells) > 3:
                raise InputError(
                    f"line {number} has {filled_width(cells)} columns and there is no header."
                    " Interval flows (tail head low high) cannot be used; for others,"
                    f" {HOW_TO_CHOOSE}"
                )
            if above and not chosen and filled_width(header) > 1:
                return None
            width = MAX_WIDTH if chosen else 3
            return Layout(delimiter, chosen or Columns(0, 1, 2), None, width, number - 1)
        if not chosen and is_edge(line, or_more=True):
            return None
        above = line
    if chosen:
        raise InputError(f"no line near the top has a number in column {chosen.flow + 1}")
    return None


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
