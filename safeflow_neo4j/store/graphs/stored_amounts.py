"""Convert between units and stored amounts. Neo4j holds each amount as the user wrote it."""

from collections.abc import Sequence

from ...graphs.amounts import MAX_TOTAL_UNITS

FLOAT_UNITS = 1 << 50
"""Below this, a float times the scale rounds back to the exact units."""


def stored_amount(units: int, scale: int) -> int | float:
    return units / scale if units % scale else units // scale


def exact_units(units: int) -> int | None:
    """Return the `units` property, which is stored only if a float could lose precision."""
    return units if units >= FLOAT_UNITS else None


def units_column(units: Sequence[int]) -> list[int | None]:
    """Return `exact_units` for each, or [] if all are None: Cypher reads null past a list's end."""
    return list(map(exact_units, units)) if max(units, default=0) >= FLOAT_UNITS else []


def recovered_units(amount: object, units: int | None, scale: int) -> int | None:
    """Undo `stored_amount`. Return None if an edit has made `amount` no whole number of units."""
    if type(amount) is int and 0 <= amount * scale <= MAX_TOTAL_UNITS:
        return amount * scale
    if not isinstance(amount, float) or not 0 <= amount <= MAX_TOTAL_UNITS:
        return None
    if not units or stored_amount(units, scale) != amount:
        units = round(amount * scale)
    return units if units <= MAX_TOTAL_UNITS and stored_amount(units, scale) == amount else None
