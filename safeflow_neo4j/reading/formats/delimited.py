"""Edge lists in CSV and TSV."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...base.progress import note
from ...graphs.collector import Collector
from ..edges.columns import HOW_TO_CHOOSE, Columns, missing_column, named_columns, numbered_columns
from ..edges.rows import Row, collect_graph, group_rows
from ..text.notation import EITHER_WAY, ambiguous, decimal_mark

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


def find_header(lines: list[str], wanted: list[str] | None) -> Layout | None:
    """Look for a header in a file's first lines."""
    top = list(islice(_filled(lines), MAX_TITLE_LINES))
    incomplete = None
    for number, line in top:
        below = next((text for at, text in top if at > number and text[0] != "#"), "")
        for delimiter in DELIMITERS:
            # Above edges that are parted by blanks, `# from, to, weight` is a Catfish comment.
            if line[0] == "#" and not wanted and (delimiter == " " or delimiter not in below):
                continue
            cells = _cells(line, delimiter)
            if columns := named_columns(cells, wanted):
                return Layout(delimiter, columns, cells, _width(cells), number)
            if not (wanted or incomplete) and number == top[0][0] and delimiter != " ":
                incomplete = missing_column(cells)
    if incomplete:
        raise InputError(f"the header has no column for the {incomplete}; {HOW_TO_CHOOSE}")
    return None


def guess_layout(lines: list[str], wanted: list[str] | None) -> Layout | None:
    """Take the first line that has a number for the first edge, if delimiters part its cells."""
    chosen = numbered_columns(wanted)
    if wanted and not chosen:
        raise InputError(f"no line near the top has all of the columns {', '.join(wanted)}")
    above = ""
    for number, line in islice(_filled(lines), MAX_TITLE_LINES):
        if line.lstrip().startswith("#"):
            continue
        for delimiter in DELIMITERS if chosen else DELIMITERS.strip(" "):
            cells = _cells(line, delimiter)
            flows = cells[chosen.flow : chosen.flow + 1] if chosen else cells[2:]
            if not any(re.fullmatch(NUMBER, cell) for cell in flows):
                continue
            header = _cells(above, delimiter)
            if not chosen and _width(header) >= 3:
                raise InputError(f"the columns {above[:80]!r} are not known; {HOW_TO_CHOOSE}")
            if not chosen and _width(cells) > 3:
                raise InputError(
                    f"line {number} has {_width(cells)} columns and there is no header. Interval"
                    f" flows (tail head low high) cannot be used; for others, {HOW_TO_CHOOSE}"
                )
            if above and not chosen and _width(header) > 1:
                return None
            width = MAX_WIDTH if chosen else 3
            return Layout(delimiter, chosen or Columns(0, 1, 2), None, width, number - 1)
        if not chosen and len(line.split()) >= 3 and re.fullmatch(NUMBER, line.split()[2]):
            return None  # an edge, parted by blanks
        above = line
    if chosen:
        raise InputError(f"no line near the top has a number in column {chosen.flow + 1}")
    return None


def read_table(lines: Iterable[str], layout: Layout, collector: Collector) -> Iterator[None]:
    """Hand the table's graphs to the collector, pausing after each."""
    lines = iter(lines)
    skipped = list(_filled(list(islice(lines, layout.lines_before))))
    if skipped and layout.header is None:
        note(f"{collector.label}: took all up to line {skipped[-1][0]} for a title or a header")
    graphs = group_rows(_rows(lines, layout, collector.label))
    mark = decimal_mark((row.flow for rows in graphs.values() for row in rows), layout.delimiter)
    for name in list(graphs):
        rows = graphs.pop(name)
        if mark is None:
            rows = [
                row._replace(fault=ambiguous(row.flow))
                if re.fullmatch(EITHER_WAY, row.flow)
                else row
                for row in rows
            ]
        collect_graph(name, rows, collector, "line", mark)
        yield


def _rows(lines: Iterable[str], layout: Layout, label: str) -> Iterator[tuple[str | None, Row]]:
    reader = _reader(lines, layout.delimiter)
    tail, head, flow, graph = layout.columns
    needed = max(tail, head, flow, graph or 0) + 1
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            width, fault = _width(cells), None
            if not width or cells == layout.header or (width < 3 and cells[0].startswith("#")):
                continue
            if width > layout.width:
                fault = f"it has {width} cells, and the first line has {layout.width}"
            cells += [""] * (needed - len(cells))
            row = Row(
                layout.lines_before + reader.line_num, cells[tail], cells[head], cells[flow], fault
            )
            yield None if graph is None else cells[graph], row
    except csv.Error as error:
        raise InputError(
            f"{label}, line {layout.lines_before + reader.line_num}: {error}"
        ) from None


def _reader(lines: Iterable[str], delimiter: str) -> Any:
    if delimiter == " ":
        lines = (line.strip().replace("\t", " ") for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _cells(line: str, delimiter: str) -> list[str]:
    return [cell.strip() for cell in next(_reader([line[:MAX_HEADER_CHARACTERS]], delimiter), [])]


def _width(cells: list[str]) -> int:
    """Count the cells, less the empty ones that a spreadsheet pads a row with."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def _filled(lines: list[str]) -> Iterator[tuple[int, str]]:
    return ((n, line) for n, line in enumerate(lines, 1) if line.strip(DELIMITERS + "\n"))
