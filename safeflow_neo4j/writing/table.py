"""The rows that a query returns."""

import json
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, repeat
from operator import add
from typing import Any

from ..base.errors import InputError
from ..base.quoting import joined, printable, shortened, tsv_line
from .destination import Destination, write_blocks

LINES_PER_BLOCK = 1000
MAX_PADDING = 60
LONGEST_NAME_ON_SCREEN = 28
"""A graph's name is cut there, and its index still finds it."""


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


def render_grid(
    columns: Sequence[str], rows: list[list[Any]], format: str, on_screen: bool
) -> Iterator[str]:
    if format == "jsonl":
        keys = [f"{json.dumps(column)}: " for column in columns]
        return ("{" + ", ".join(map(add, keys, map(_json, row))) + "}\n" for row in rows)
    if format == "tsv":
        return (tsv_line(map(_cell, row)) for row in [columns, *rows])
    if format == "table":
        return _aligned(columns, rows, on_screen)
    raise InputError(f"the format {format!r} is not one of table, tsv, jsonl")


def _aligned(columns: Sequence[str], rows: list[list[Any]], on_screen: bool) -> Iterator[str]:
    padded = []
    for heading, *values in zip(columns, *rows, strict=True):
        cells = [printable(str(_cell(value))) for value in (heading, *values)]
        if on_screen and heading == "graph":
            cells = [shortened(cell, LONGEST_NAME_ON_SCREEN) for cell in cells]
        width = min(max(map(len, cells)), MAX_PADDING)
        is_numeric = not {int, float, Decimal}.isdisjoint(map(type, values))
        padded.append(map(str.rjust if is_numeric else str.ljust, cells, repeat(width)))
    return ("  ".join(row).rstrip() + "\n" for row in zip(*padded, strict=True))


def _json(value: Any) -> str:
    """An exact amount is written as it is, since a float might not hold it."""
    return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value, default=str)


def _cell(value: Any) -> str | int | float | Decimal:
    if type(value) in (str, int, Decimal):
        return value  # type: ignore[no-any-return]
    if value is None:
        return ""
    if isinstance(value, list) and set(map(type, value)) <= {str}:
        return joined(value)
    if isinstance(value, list | dict | bool):
        return json.dumps(_brief(value), ensure_ascii=False, default=str).replace('"', "")
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if isinstance(value, float) else str(value)


def _brief(value: Any) -> Any:
    """Show a node or a relationship by its caption, as Browser does."""
    if isinstance(value, list):
        return list(map(_brief, value))
    if isinstance(value, dict):
        usual = (value[key] for key in ("name", "flow", "excess", "index", "id") if key in value)
        return next(usual, next(iter(value.values()), "-"))
    return value
