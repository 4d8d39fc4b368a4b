"""Rows and columns as text: aligned for people, or as `tsv` and `jsonl` for programs."""

import json
from collections.abc import Iterator, Sequence
from decimal import Decimal
from operator import add
from typing import Any

from ..base.errors import InputError
from ..base.quoting import joined, printable, tsv_line

MAX_PADDING = 60


def render_grid(columns: Sequence[str], rows: list[list[Any]], format: str) -> Iterator[str]:
    if format == "jsonl":
        keys = [f"{json.dumps(column)}: " for column in columns]
        return ("{" + ", ".join(map(add, keys, map(_json, row))) + "}\n" for row in rows)
    if format == "tsv":
        return (tsv_line(map(_cell, row)) for row in [columns, *rows])
    if format == "table":
        return _aligned(columns, rows)
    raise InputError(f"the format {format!r} is not one of table, tsv, jsonl")


def _aligned(columns: Sequence[str], rows: list[list[Any]]) -> Iterator[str]:
    cells = [[printable(str(_cell(value))) for value in row] for row in [columns, *rows]]
    widths = [min(max(map(len, column)), MAX_PADDING) for column in zip(*cells, strict=True)]
    numeric = [
        any(type(row[at]) in (int, float, Decimal) for row in rows) for at in range(len(columns))
    ]
    for row in cells:
        padded = (
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        )
        yield "  ".join(padded).rstrip() + "\n"


def _json(value: Any) -> str:
    """An exact amount is written as it is, since a float might not hold it."""
    return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value, default=str)


def _cell(value: Any) -> str | int | float | Decimal:
    if value is None:
        return ""
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return joined(value)
    if isinstance(value, list | dict | bool):
        return json.dumps(_brief(value), ensure_ascii=False, default=str).replace('"', "")
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if isinstance(value, int | float | Decimal) else str(value)


def _brief(value: Any) -> Any:
    """Show a node or a relationship by its caption, as Browser does."""
    if isinstance(value, list):
        return list(map(_brief, value))
    if isinstance(value, dict):
        return next(
            (value[key] for key in ("name", "flow", "excess", "index") if key in value), "-"
        )
    return value
