"""What every table offers, whether it is a text file, a data frame or the rows of a query."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..edges.rows import text_of

SAMPLE_ROWS = 200


class Cells(NamedTuple):
    """Some columns of a table, from its first row to its last."""

    numbers: "array[int]"
    """Each row's number, for messages."""
    columns: list[list[Any]]
    faults: dict[int, str]
    """What is wrong with a row as a whole, by the row's position in the columns."""
    digests: "array[int]"
    """A hash of each row's other cells, if that was asked for."""


class Table(ABC):
    header: list[str] | None
    sample: list[list[str]]
    """The first rows, with all their cells."""
    unit = "row"
    """What messages call a row: "line" or "row"."""
    delimiter: str | None = None
    """What separated the cells. None if they were Python values, and so have decimal points."""
    source: str | None = "input"
    """What `--sql` calls this table, or None if it is the result of Cypher."""
    how_to_choose = "--weight and --columns"
    """What a note names as the way to choose other columns."""

    @abstractmethod
    def cells(
        self, positions: Sequence[int], values: Sequence[int] = (), digests: bool = False
    ) -> Cells:
        """Return these columns as text, or those of `values` as they are. Call this only once."""

    def titles(self) -> list[str]:
        """Name every column that has a title or a value. One with no title goes by its number.

        A title that repeats gets `_1`, `_2` and so on, as in SQL.
        """
        rows = [self.header or [], *self.sample]
        width = max((at + 1 for row in rows for at, cell in enumerate(row) if cell), default=0)
        given = [title.strip("# \t") for title in rows[0]] + [""] * width
        titles: dict[str, str] = {}
        for at in range(width):
            title = first = given[at] or str(at + 1)
            repeats = 0
            while title.lower() in titles:
                title = f"{first}_{(repeats := repeats + 1)}"
            titles[title.lower()] = title
        return list(titles.values())

    def sample_of(self, position: int) -> list[str]:
        """Return the first values of a column that are not empty."""
        return [row[position] for row in self.sample if position < len(row) and row[position]]


class ValueTable(Table):
    """A table of Python's values. `column` returns the one at a position, with None for a gap."""

    def __init__(self, header: list[str], column: Callable[[int, slice], list[Any]]) -> None:
        self.header, self._column, self._width = header, column, len(header)
        top = (map(text_of, column(at, slice(SAMPLE_ROWS))) for at in range(len(header)))
        self.sample = list(map(list, zip(*top, strict=True)))

    @classmethod
    def of_rows(cls, header: list[str], rows: Sequence[Sequence[Any]]) -> "ValueTable":
        return cls(header, lambda at, some: [row[at] for row in rows[some]])

    def cells(
        self, positions: Sequence[int], values: Sequence[int] = (), digests: bool = False
    ) -> Cells:
        def texts(at: int) -> list[str]:
            return list(map(text_of, self._column(at, slice(None))))

        columns = [self._column(at, slice(None)) if at in values else texts(at) for at in positions]
        others = (texts(at) for at in range(self._width * digests) if at not in positions)
        hashes = array("q", map(hash, zip(*others, strict=True)))
        return Cells(array("q", range(1, len(columns[0]) + 1)), columns, {}, hashes)
