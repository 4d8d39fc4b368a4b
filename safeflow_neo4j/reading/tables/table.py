"""What every table offers, whether it is a text file, a data frame or the rows of a query."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple, Protocol

SAMPLE_ROWS = 200


class Cells(NamedTuple):
    """Some columns of a table, from its first row to its last."""

    numbers: "array[int]"
    """Each row's number, for messages."""
    columns: list[list[str]]
    faults: dict[int, str]
    """What is wrong with a row as a whole, by the row's position in the columns."""


class Table(Protocol):
    header: list[str] | None
    sample: list[list[str]]
    """The first rows, with all their cells."""
    unit: str
    """What messages call a row: "line" or "row"."""
    delimiter: str | None
    """What separated the cells. None if they were Python values, and so have decimal points."""
    how_to_choose: str
    """What a note names as the way to choose other columns."""

    def cells(self, positions: Sequence[int]) -> Cells:
        """Return the columns at these positions. A table can be read only once."""


def titles_of(table: Table) -> list[str]:
    """Name every column that has a title or a value. One with no title goes by its number."""
    rows = [table.header or [], *table.sample]
    width = max((at + 1 for row in rows for at, cell in enumerate(row) if cell), default=0)
    titles = [title.strip("# \t") for title in rows[0]] + [""] * width
    return [titles[at] or str(at + 1) for at in range(width)]


def sample_of(table: Table, position: int) -> list[str]:
    """Return the first values of a column that are not empty."""
    return [row[position] for row in table.sample if position < len(row) and row[position]]
