"""A table of transcripts' ids and amounts, as Salmon, kallisto and RSEM write one."""

import csv
import re
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...base.errors import InputError
from ..edges.table_layout import DELIMITERS, MAX_TITLE_LINES, NUMBER, cell_reader, filled_width
from ..text.input_file import InputFile
from ..text.number_notation import EITHER_WAY, ambiguous, decimal_mark, parse_flow
from .abundances import in_units

ID_COLUMNS = ("transcript_id", "target_id", "t_name", "pbid", "transcript", "isoform", "name", "id")


class Columns(NamedTuple):
    id: int
    amount: int
    title: str


def read_quant(file: InputFile, weight: str | None) -> tuple[dict[str, int], str]:
    """Return each id's amount in units, and in words what these are."""
    try:
        return _read(list(file.lines()), weight, file.label)
    except (InputError, csv.Error) as error:
        cause = str(error).removeprefix(f"{file.label}: ")
        raise InputError(f"{file.label}: {cause}") from None


def _read(lines: list[str], weight: str | None, label: str) -> tuple[dict[str, int], str]:
    first, delimiter = _first_row(lines)
    rows = [[cell.strip() for cell in row] for row in cell_reader(lines[first:], delimiter)]
    above = (
        row for row in cell_reader(reversed(lines[:first]), delimiter) if filled_width(row) > 1
    )
    header = [cell.strip("# \t") for cell in next(above, [])]
    columns = _columns(header, rows[0], weight)
    width = max(columns.id, columns.amount) + 1
    numbered = [
        (number, row + [""] * (width - len(row)))
        for number, row in enumerate(rows, first + 1)
        if any(row) and row != header and not row[0].startswith("#")
    ]
    mark = decimal_mark((row[columns.amount] for _, row in numbered), delimiter)
    amounts: dict[str, int] = {}
    for number, row in numbered:
        name, amount = row[columns.id], row[columns.amount]
        try:
            if mark is None and re.fullmatch(EITHER_WAY, amount):
                raise InputError(ambiguous(amount))
            units = in_units(amount, partial(parse_flow, mark=mark))
            if amounts.setdefault(name, units) != units:
                raise InputError(f"{name[:80]} is there twice, with two amounts")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    return amounts, f"{columns.title} of {label}"


def _first_row(lines: list[str]) -> tuple[int, str]:
    """Find the first line with a number after its first cell, and its delimiter."""
    filled = ((at, line) for at, line in enumerate(lines) if line.strip()[:1] not in "#")
    top = list(islice(filled, MAX_TITLE_LINES))
    # An id can hold bars, and a title can hold blanks and numbers.
    for delimiter in sorted(DELIMITERS, key="\t;, |".index):
        rows = [(at, [c.strip() for c in next(cell_reader([line], delimiter))]) for at, line in top]
        widths = [filled_width(row) for _, row in rows if any(row)]
        for at, row in rows:
            if filled_width(row) == widths[-1] and any(map(_is_number, row[1:])):
                return at, delimiter
    raise InputError("--quant takes a table of ids and amounts, and no line near the top has both")


def _columns(header: list[str], row: list[str], weight: str | None) -> Columns:
    if filled_width(header) == filled_width(row) - 1:  # R gives its row names no heading
        header = ["", *header]
    titles = [title.casefold() for title in header]
    named = (titles.index(title) for title in ID_COLUMNS if title in titles)
    ids = next(named, next((at for at, cell in enumerate(row) if not _is_number(cell)), 0))
    numeric = [at for at, cell in enumerate(row) if _is_number(cell) and at != ids]
    wanted = (weight or "TPM").casefold()
    if titles.count(wanted) == 1:
        amounts = titles.index(wanted)
    elif wanted.isdecimal() and 0 < int(wanted[:9]) <= len(row):
        amounts = int(wanted) - 1
    elif len(numeric) == 1 and not weight:
        [amounts] = numeric
    else:
        choices = ", ".join(header[at] if at < len(header) else str(at + 1) for at in numeric)
        raise InputError(f"it has no one column {weight or 'TPM'}; choose with --weight: {choices}")
    title = header[amounts] if amounts < len(header) else f"column {amounts + 1}"
    return Columns(ids, amounts, title)


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(NUMBER, cell))
