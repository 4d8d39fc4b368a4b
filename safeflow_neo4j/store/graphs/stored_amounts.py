"""Amounts as they are stored: the number that the user wrote, from which the units follow."""

from collections.abc import Iterable, Sequence

from ...graphs.amounts import MAX_TOTAL_UNITS

FLOAT_UNITS = 1 << 50
"""Below this, a float times the scale rounds back to the exact units."""


def stored_amount(units: int, scale: int) -> int | float:
    return units / scale if units % scale else units // scale


def stored_amounts(units: Iterable[int], scales: Iterable[int]) -> list[int | float]:
    return list(map(stored_amount, units, scales))


def stored_units(units: Sequence[int]) -> list[int | None]:
    """Return the `units` property, which is there only if a float could blur the amount."""
    if max(units, default=0) < FLOAT_UNITS:
        return []  # Cypher reads null past the end of a list
    return [value if value >= FLOAT_UNITS else None for value in units]


def recovered_units(amount: object, units: int | None, scale: int) -> int | None:
    """Undo `stored_amount`, or return None if `amount` has been set to something it cannot give."""
    if type(amount) is int and 0 <= amount * scale <= MAX_TOTAL_UNITS:
        return amount * scale
    if not isinstance(amount, float) or not 0 <= amount <= MAX_TOTAL_UNITS:
        return None
    if not units or stored_amount(units, scale) != amount:
        units = round(amount * scale)
    return units if units <= MAX_TOTAL_UNITS and stored_amount(units, scale) == amount else None
