"""The rows that a query returns, and how they are printed."""

import json
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice, repeat
from operator import add
from typing import Any

from ..base.errors import InputError
from ..base.quoting import joined, printable, shortened, text_cell
from ..base.results import RoundedFloat
from .destination import Destination, write_blocks

LINES_PER_BLOCK = 1000
MAX_PADDING = 60
CAPTIONS = ("name", "flow", "excess", "least", "amount", "index", "id")
LONGEST_NAME_ON_SCREEN = 28
"""On a terminal, longer graph names are cut. The graph's index still identifies it."""


class Table:
    """The result of a query. Iterating gives a dictionary for each row, and `len` counts the rows.

    A node or a relationship is given as the dictionary of its properties, and a Neo4j path as a
    list of such dictionaries.

    Args:
        columns: The names of the columns, which are kept as the tuple `columns`.
        rows: A list of values for each row, in the order of the columns.
    """

    def __init__(self, columns: list[str], rows: list[list[Any]]) -> None:
        self.columns = tuple(columns)
        self._rows = rows

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def write(self, destination: Destination, format: str = "table") -> None:
        """Write the rows as text.

        Args:
            destination: A path, or a file that is open for text or bytes. An existing file at the
                path is replaced only when the output is complete.
            format: `table` for aligned columns, `tsv` for tab-separated values under a header, or
                `jsonl` for one JSON object on each line.

        Raises:
            InputError: If the format is unknown, or the path cannot be written.
        """
        lines = table_lines(
            self.columns, self._rows, format, getattr(destination, "isatty", bool)()
        )
        blocks = iter(lambda: "".join(islice(lines, LINES_PER_BLOCK)).encode(), b"")
        write_blocks(blocks, destination)


def table_lines(
    columns: Sequence[str], rows: Iterable[list[Any]], format: str, on_screen: bool = False
) -> Iterator[str]:
    if format == "table":
        return _aligned(columns, rows, on_screen)
    if format == "tsv":
        return ("\t".join(map(_tsv_cell, columns, row)) + "\n" for row in chain([columns], rows))
    if format == "jsonl":
        keys = [f"{json.dumps(column)}: " for column in columns]
        return ("{" + ", ".join(map(add, keys, map(_json, row))) + "}\n" for row in rows)
    raise InputError(f"the format {format!r} is not one of table, tsv, jsonl")


def _aligned(columns: Sequence[str], rows: Iterable[list[Any]], on_screen: bool) -> Iterator[str]:
    padded = []
    for heading, *values in zip(columns, *rows, strict=True):
        cells = [printable(_cell(value)) for value in (heading, *values)]
        if on_screen and heading == "graph":
            cells = [shortened(cell, LONGEST_NAME_ON_SCREEN) for cell in cells]
        width = min(max(map(len, cells)), MAX_PADDING)
        is_numeric = not {int, float, RoundedFloat, Decimal}.isdisjoint(map(type, values))
        padded.append(map(str.rjust if is_numeric else str.ljust, cells, repeat(width)))
    return ("  ".join(row).rstrip() + "\n" for row in zip(*padded, strict=True))


def _tsv_cell(column: str, value: Any) -> str:
    """Write a cell so that no text becomes a formula or spills into another cell."""
    cell = _cell(value)
    is_strand = column == "strand" and cell in ("+", "-")
    return cell if is_strand or isinstance(value, int | float | Decimal) else text_cell(cell)


def _json(value: Any) -> str:
    """Encode a value as JSON, with all the digits of each amount in it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)}: {_json(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list) and set(map(type, value)) != {str}:
        return f"[{', '.join(map(_json, value))}]"
    return _digits(value) if isinstance(value, float | Decimal) else json.dumps(value, default=str)


def _digits(number: float | Decimal) -> str:
    """Write a number in full, unless it is a large float whose last digits are not known."""
    if type(number) is float and abs(number) > 2**53 and float(f"{number:.15g}") != number:
        return f"{number:.15g}"
    return f"{number.exact if isinstance(number, RoundedFloat) else Decimal(str(number)):f}"


def _cell(value: Any) -> str:
    if type(value) in (str, int):
        return str(value)
    if value is None:
        return ""
    if isinstance(value, list) and set(map(type, value)) <= {str}:
        return joined(value)
    if isinstance(value, list | dict | bool):
        return json.dumps(_caption(value), ensure_ascii=False, default=str).replace('"', "")
    return _digits(value).removesuffix(".0") if isinstance(value, float | Decimal) else str(value)


def _caption(value: Any) -> Any:
    """Show a node or a relationship by its caption, as Browser does."""
    if isinstance(value, list):
        return list(map(_caption, value))
    if isinstance(value, dict):
        captions = (value[key] for key in CAPTIONS if key in value)
        value = next(captions, next(iter(value.values()), "-"))
    return _digits(value) if isinstance(value, float) else value
