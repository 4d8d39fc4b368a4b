"""Exact amounts of flow.

Each graph counts its flow in whole *units* of 1/scale, where the scale is the power of ten that
its finest decimal needs. So 0.1 + 0.2 equals 0.3, and the algorithms only ever add integers.
"""

from decimal import Decimal, InvalidOperation

from .._errors import InputError

MAX_DIGITS = 18
MAX_TOTAL_UNITS = 4 * 10**MAX_DIGITS
"""A bound on the sum of one graph's flows. Twice this fits 64 bits, so no sum can overflow."""


def parse_decimal(text: str, what: str) -> tuple[int, int]:
    """Return the digits and the decimal places of a number that is not negative.

    >>> parse_decimal("2.50", "flow"), parse_decimal("1e3", "flow")
    ((25, 1), (1000, 0))
    """
    try:
        number = Decimal(text)
    except InvalidOperation:
        hint = "; write decimals with a point" if "," in text else ""
        raise InputError(f"the {what} {text[:40]!r} is not a number{hint}") from None
    if not number.is_finite():
        raise InputError(f"the {what} {text[:40]!r} is not a finite number")
    if number < 0:
        raise InputError(f"the {what} {text[:40]} is negative")
    # The magnitude comes first: 1e999999999 must not be expanded.
    if not number or -MAX_DIGITS <= number.adjusted() <= MAX_DIGITS:
        numerator, denominator = number.as_integer_ratio()
        for places in range(MAX_DIGITS + 1):
            digits, remainder = divmod(numerator * 10**places, denominator)
            if not remainder and digits <= MAX_TOTAL_UNITS:
                return digits, places
    raise InputError(
        f"the {what} {text[:40]} needs more than {MAX_DIGITS} digits; round or rescale it"
    )


def format_amount(units: int, scale: int) -> str:
    """Write units/scale in the fewest characters that are exact.

    >>> format_amount(150, 10), format_amount(25, 10), format_amount(1, 10**9)
    ('15', '2.5', '0.000000001')
    """
    whole, rest = divmod(units, scale)
    if not rest:
        return str(whole)
    return f"{whole}.{rest * 10**MAX_DIGITS // scale:0{MAX_DIGITS}}".rstrip("0")


def parse_amount(text: str, what: str) -> Decimal:
    digits, places = parse_decimal(text, what)
    return Decimal(format_amount(digits, 10**places))


def least_safe_units(min_excess: Decimal, scale: int) -> int:
    """Return the fewest units that are above zero and at least `min_excess`."""
    numerator, denominator = min_excess.as_integer_ratio()
    rounded_up = -(-numerator * scale // denominator)
    return min(max(rounded_up, 1), MAX_TOTAL_UNITS + 1)
