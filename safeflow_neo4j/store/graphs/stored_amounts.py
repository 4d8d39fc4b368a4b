"""Convert between units and stored amounts. Neo4j holds each amount as the user wrote it."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf, isclose, log10
from typing import TypeGuard

from ...base.results import RoundedFloat
from ...graphs.amounts import MAX_TOTAL_UNITS, Scale, as_decimal

FLOAT_UNITS = 1 << 50
"""Below this, a float times the scale rounds back to the exact units."""


def stored_amount(units: int, scale: Scale) -> int | float:
    """At a scale below 1 an amount is always a float, since it may not fit Neo4j's integers."""
    return float(units / scale) if units % scale or scale < 1 else units // scale


def stored_scale(scale: Scale) -> int | float:
    return scale if isinstance(scale, int) else float(scale)


def recovered_scale(stored: int | float) -> Scale:
    return Fraction(repr(stored)) if isinstance(stored, float) else stored


def is_valid_amount(amount: object, scale: Scale) -> TypeGuard[int | float]:
    """Tell whether an edited amount is a number that a graph could hold at some scale."""
    limit = MAX_TOTAL_UNITS if scale >= 1 else MAX_TOTAL_UNITS / scale
    return (type(amount) is int or type(amount) is float) and 0 <= amount <= limit


def exact_units(units: int) -> int | None:
    """Return the `units` property, which is stored only if a float could lose precision."""
    return units if units >= FLOAT_UNITS else None


def units_column(units: Sequence[int]) -> list[int | None]:
    """Return `exact_units` for each, or [] if all are None: Cypher reads null past a list's end."""
    return list(map(exact_units, units)) if max(units, default=0) >= FLOAT_UNITS else []


def with_all_digits(amount: object, units: object) -> object:
    """Give a float the digits of its `units`, unless an edit has made it another number."""
    if not (type(amount) is float and type(units) is int and amount and 0 < units / amount < inf):
        return amount
    number = RoundedFloat(amount)
    number.exact = as_decimal(units, Fraction(10) ** round(log10(units / amount)))
    return number if isclose(number.exact, amount, rel_tol=1e-15) else amount


def recovered_units(amount: object, units: int | None, scale: Scale) -> int | None:
    """Undo `stored_amount`. Return None if an edit has made `amount` no whole number of units."""
    if type(amount) is int and type(scale) is int and 0 <= amount * scale <= MAX_TOTAL_UNITS:
        return amount * scale
    if not is_valid_amount(amount, scale):
        return None
    if not units or stored_amount(units, scale) != amount:
        units = round(amount * scale)
    return units if units <= MAX_TOTAL_UNITS and stored_amount(units, scale) == amount else None
