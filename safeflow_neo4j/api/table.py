"""The rows that a query returns."""

from collections.abc import Iterator
from typing import Any

from ..writing.answers import render_grid
from ..writing.destination import Destination, write_blocks


class Table:
    """Iterating gives a dictionary for each row.

    A node or a relationship is the dictionary of its properties, and a path is a list of those.
    """

    def __init__(self, columns: list[str], rows: list[list[Any]]) -> None:
        self.columns = tuple(columns)
        self._rows = rows

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def write(self, destination: Destination, format: str = "table") -> None:
        """Write an aligned `table`, `tsv` or `jsonl` to a path or an open file."""
        lines = render_grid(self.columns, self._rows, format)
        write_blocks(map(str.encode, lines), destination)
