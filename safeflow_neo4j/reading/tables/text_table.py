"""Read the rows of a table in a text file, and report every line that is not one."""

import csv
import re
from array import array
from collections.abc import Iterator, Sequence
from itertools import islice

from ...base.errors import InputError
from ..text.decoding import MAX_LINE_CHARACTERS
from ..text.input_file import InputFile
from .layout import DELIMITERS, NOT_A_ROW, Layout, cell_reader, cells_of, filled_width, has_number
from .table import Cells

SAMPLE_ROWS = 200
BLANK_OR_BRACKETED = re.compile(r"|[(\[].*[)\]]")


class TextTable:
    """A `Table` in CSV, TSV or the like. A row with more cells than `width` gets a fault."""

    def __init__(self, file: InputFile, layout: Layout, width: int) -> None:
        self.file, self.layout, self.width = file, layout, width
        self.header, self.unit = layout.header, "line"
        self.delimiter: str | None = layout.delimiter
        top = file.sample[layout.lines_before : layout.lines_before + SAMPLE_ROWS]
        rows = [cells_of(line, layout.delimiter) for line in top if not NOT_A_ROW.match(line)]
        self.sample = [row for row in rows if any(row) and row != self.header]
        self.may_be_units = self.header is not None
        self.line_number = 0
        self.is_within_row = False

    def read(self, positions: Sequence[int]) -> Cells:
        cells = Cells(array("q"), [[] for _ in positions], {})
        csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_CHARACTERS))
        try:
            for row in cell_reader(self._lines(), self.layout.delimiter):
                self.is_within_row = False
                if self._is_data(row, positions[0]):
                    self._add(row, positions, cells)
        except csv.Error as error:
            raise InputError(f"{self.file.label}, line {self.line_number}: {error}") from None
        return cells

    def _lines(self) -> Iterator[str]:
        """Yield the lines of the rows. A quoted cell may go on over several of them."""
        lines, began = self.file.lines(), 0
        self._skip_titles(list(islice(lines, self.layout.lines_before)))
        for line in lines:
            self.line_number += 1
            if not self.is_within_row:
                if NOT_A_ROW.match(line):
                    self._leave_out("with a comment or markup")
                    continue
                self.is_within_row, began = True, self.line_number
            yield line + "\n"
        if self.is_within_row:
            raise InputError(f"{self.file.label}, line {began}: a quote is never closed")

    def _skip_titles(self, lines: list[str]) -> None:
        for line in lines:
            self.line_number += 1
            if line.strip(DELIMITERS) and cells_of(line, self.layout.delimiter) != self.header:
                self._leave_out("above the table")

    def _is_data(self, row: list[str], name_at: int) -> bool:
        width = filled_width(row)
        if not width:
            return False
        may_be_units, self.may_be_units = self.may_be_units, False
        if width < min(self.layout.width, 3) and row[0].startswith("#"):
            self._leave_out("with a comment or markup")
        elif may_be_units and _is_units_row(row, name_at):
            self._leave_out("of units below the header")
        elif self.header and [cell.strip() for cell in row] == self.header:
            self._leave_out("with the header again")
        else:
            return True
        return False

    def _add(self, row: list[str], positions: Sequence[int], cells: Cells) -> None:
        if len(row) > self.width and (width := filled_width(row)) > self.width:
            fault = f"it has {width} cells, and the first line has {self.width}"
            cells.faults[len(cells.numbers)] = fault
        cells.numbers.append(self.line_number)
        for column, position in zip(cells.columns, positions, strict=True):
            column.append(row[position].strip() if position < len(row) else "")

    def _leave_out(self, reason: str) -> None:
        self.file.notes.left_out("line", reason, f"line {self.line_number}")


def _is_units_row(row: list[str], name_at: int) -> bool:
    """A row of units has no number, and no name in the column that has the names."""
    cells = [cell.strip() for cell in row]
    return not has_number(cells) and bool(
        BLANK_OR_BRACKETED.fullmatch("".join(cells[name_at:][:1]))
    )
