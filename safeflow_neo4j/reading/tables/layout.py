"""Work out from a file's first lines where its table begins, and what separates the cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple

from ..text.number_notation import is_number

DELIMITERS = "\t;,| "
MAX_TITLE_LINES = 20
MAX_HEADER_CHARACTERS = 100_000
NOT_A_ROW = re.compile(r"\s*(#+(\s|$)|```|~~~|[|+: ]*---[-|+: ]*$)")
"""A comment, or the fence or rule of a Markdown table. `#12`, with no space, is a name."""


class Layout(NamedTuple):
    delimiter: str
    header: list[str] | None
    width: int
    """How many cells the header has, or else the first row."""
    lines_before: int
    """How many lines of titles and header come before the first row."""


def find_header(lines: list[str], is_header: Callable[[list[str]], bool]) -> Layout | None:
    """Return the layout under the first line that some delimiter turns into a known header."""
    top = top_lines(lines)
    for number, line in top:
        below = next((text for at, text in top if at > number and text[0] != "#"), "")
        for delimiter in DELIMITERS:
            # A comment is a header only if the rows use its delimiter.
            if line[0] == "#" and delimiter not in below.replace("\t", "\t "):
                continue
            if is_header(cells := cells_of(line, delimiter)):
                return Layout(delimiter, cells, filled_width(cells), number)
    return None


def find_first_row(
    lines: list[str], is_row: Callable[[list[str]], bool], delimiters: str = DELIMITERS
) -> Layout | None:
    """Return the layout from the first line that is a row. Cells above it are its header."""
    above = ""
    for number, line in top_lines(lines):
        if NOT_A_ROW.match(line):
            continue
        for delimiter in delimiters:
            if is_row(cells := cells_of(line, delimiter)):
                titles = cells_of(above, delimiter)
                header = titles if filled_width(titles) > 1 else None
                return Layout(delimiter, header, filled_width(cells), number - 1)
        above = line
    return None


def find_widest(lines: list[str]) -> Layout | None:
    """Return the layout in which most lines have the same width. A header has no number in it."""
    rows = [(number, line) for number, line in enumerate(lines, 1) if not NOT_A_ROW.match(line)]
    rows = [(number, line) for number, line in rows if line.strip(DELIMITERS)]
    found = []
    for delimiter in DELIMITERS:
        table = [(number, cells_of(line, delimiter)) for number, line in rows]
        widths = Counter(len(cells) for _, cells in table if len(cells) > 1)
        for width, count in widths.most_common(1):
            usual = sorted(filled_width(cells) for _, cells in table)[len(table) // 2]
            number, cells = next(row for row in table if filled_width(row[1]) >= usual)
            is_row = any(is_number(cell) or re.fullmatch(r"\W*\d[\W\d]*", cell) for cell in cells)
            layout = Layout(delimiter, None if is_row else cells, len(cells), number - is_row)
            found.append(((delimiter != " ", count, width), layout))
    return max(found, key=itemgetter(0))[1] if found else None


def has_number(cells: Iterable[str]) -> bool:
    return any(map(is_number, cells))


def top_lines(lines: list[str]) -> list[tuple[int, str]]:
    """Return the first lines that are not blank, with their numbers."""
    filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip(DELIMITERS))
    return list(islice(filled, MAX_TITLE_LINES))


def cells_of(line: str, delimiter: str) -> list[str]:
    cells: list[str] = next(cell_reader([line[:MAX_HEADER_CHARACTERS]], delimiter), [])
    return [cell.strip() for cell in cells]


def cell_reader(lines: Iterable[str], delimiter: str) -> Any:
    if delimiter == " ":
        lines = (line.strip().replace("\t", " ") for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def filled_width(cells: list[str]) -> int:
    """Count the cells, less the empty ones that a spreadsheet pads a row with."""
    width = len(cells)
    while width and not cells[width - 1].strip():
        width -= 1
    return width
