"""Read the rows of a table in a text file, and report every line that is not one."""

import csv
import re
from array import array
from collections.abc import Iterator, Sequence

from ...base.errors import InputError
from ..text.decoding import MAX_LINE_CHARACTERS
from ..text.input_file import InputFile
from .layout import DELIMITERS, NOT_A_ROW, Layout, cell_reader, cells_of, filled_width, has_number
from .table import SAMPLE_ROWS, Cells, Table

NEED_CARE = '"#`~|'
"""Rows with none of these characters have no quoted cell, and are no comment or markup."""
BLANK_OR_BRACKETED = re.compile(r"|[(\[].*[)\]]")


class TextTable(Table):
    """A table in CSV, TSV or the like. A row with more cells than `width` gets a fault."""

    unit = "line"

    def __init__(self, file: InputFile, layout: Layout, width: int) -> None:
        self.file, self.layout, self.width = file, layout, width
        self.header, self.delimiter = layout.header, layout.delimiter
        top = file.sample[layout.lines_before : layout.lines_before + SAMPLE_ROWS]
        rows = [cells_of(line, layout.delimiter) for line in top if not NOT_A_ROW.match(line)]
        self.sample = [row for row in rows if any(row) and row != self.header]
        self.may_be_units = self.header is not None
        self.line_number = 0
        self.is_within_row = False
        self.hashed: list[int] = []

    def cells(
        self, positions: Sequence[int], values: Sequence[int] = (), digests: bool = False
    ) -> Cells:
        cells = Cells(array("q"), [[] for _ in positions], {}, array("q"))
        self.hashed = [at for at in range(len(self.titles()) * digests) if at not in positions]
        csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_CHARACTERS))
        try:
            for row in cell_reader(self._lines(positions, cells), self.layout.delimiter):
                self.is_within_row = False
                if self._is_data(row, positions[0]):
                    self._add(row, positions, cells)
        except csv.Error as error:
            raise InputError(f"{self.file.label}, line {self.line_number}: {error}") from None
        return cells

    def _lines(self, positions: Sequence[int], cells: Cells) -> Iterator[str]:
        """Yield the lines that need a CSV parser. A quoted cell may go on over several of them."""
        began = 0
        for block in map(bytes.decode, self.file.blocks()):
            for line in () if self._add_plain(block, positions, cells) else block.split("\n")[:-1]:
                self.line_number += 1
                if self.line_number <= self.layout.lines_before:
                    self._skip_title(line)
                elif not self.is_within_row and NOT_A_ROW.match(line):
                    self._leave_out("with a comment or markup")
                else:
                    began = began if self.is_within_row else self.line_number
                    self.is_within_row = True
                    yield line + "\n"
        if self.is_within_row:
            raise InputError(f"{self.file.label}, line {began}: a quote is never closed")

    def _add_plain(self, block: str, positions: Sequence[int], cells: Cells) -> bool:
        """Add a block at once if all its lines are ordinary rows of one width. Tell if they are."""
        delimiter, rows = self.layout.delimiter, block.count("\n")
        width = block.count(delimiter, 0, block.find("\n")) + 1
        is_in_step = cells.numbers and not self.is_within_row and delimiter != " "
        if not is_in_step or not max(*positions, *self.hashed, 0) < width <= self.width:
            return False
        if any(mark in block for mark in NEED_CARE):
            return False
        flat = block.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)[:-1]
        if flat[width :: width + 1] != ["\n"] * rows:
            return False
        columns = [list(map(str.strip, flat[at :: width + 1])) for at in positions]
        may_be_blank = all("" in column for column in columns)
        title = "".join((self.header or [])[positions[0] :][:1])
        if may_be_blank or (self.header and title in columns[0]):
            return False
        cells.numbers.extend(range(self.line_number + 1, self.line_number + 1 + rows))
        self.line_number += rows
        others = (map(str.strip, flat[at :: width + 1]) for at in self.hashed)
        cells.digests.extend(map(hash, zip(*others, strict=True)))
        for whole, part in zip(cells.columns, columns, strict=True):
            whole += part
        return True

    def _skip_title(self, line: str) -> None:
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
        if self.hashed:
            others = [row[at].strip() if at < len(row) else "" for at in self.hashed]
            cells.digests.append(hash(tuple(others)))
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
