"""The rows that a query returns."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from .answers import render_grid
from .destination import Destination, write_blocks

LINES_PER_BLOCK = 1000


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
        on_screen = getattr(destination, "isatty", bool)()
        lines = render_grid(self.columns, self._rows, format, on_screen)
        blocks = iter(lambda: "".join(islice(lines, LINES_PER_BLOCK)).encode(), b"")
        write_blocks(blocks, destination)
