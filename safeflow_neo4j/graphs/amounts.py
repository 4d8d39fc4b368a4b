"""Read an amount exactly, as its digits and its number of decimal places."""

from decimal import Context, Decimal, InvalidOperation

from ..base.errors import InputError

MAX_DIGITS = 18
MAX_TOTAL_UNITS = 4 * 10**MAX_DIGITS
"""A bound on the sum of one graph's flows. Twice this fits 64 bits, so no sum can overflow."""

MAX_PLACES = 255
FEW_PLACES = 3
LONG_DIGITS = 10**14
MAX_EXACT_PLACES = 12
"""A flow with more decimal places is taken for the output of floating-point arithmetic."""


class TooManyDigitsError(InputError):
    """A number needs `parse_exactly`, because it does not fit a machine's integers."""


def parse_decimal(text: str, what: str) -> tuple[int, int]:
    """Return the digits and the decimal places of a number that is not negative, in 64 bits.

    >>> parse_decimal("2.50", "flow"), parse_decimal("1e3", "flow")
    ((25, 1), (1000, 0))
    """
    number = _checked(text, what)
    if number > MAX_TOTAL_UNITS:
        raise TooManyDigitsError(
            f"the {what} {text[:40]} is above the limit of 4e{MAX_DIGITS}; rescale it"
        )
    if number == int(number):
        return int(number), 0
    rounded = Context(prec=MAX_DIGITS).normalize(number)
    digits, places = _digits_and_places(rounded)
    if rounded != number and places <= FEW_PLACES:
        raise TooManyDigitsError(
            f"the {what} {text[:40]} has more than {MAX_DIGITS} digits; round it"
        )
    return digits, places


def parse_exactly(text: str, what: str) -> tuple[int, int]:
    """Like `parse_decimal`, but keep every digit of a number of any size.

    >>> parse_exactly("1e20", "flow")
    (100000000000000000000, 0)
    """
    return _digits_and_places(Context(prec=2 * MAX_PLACES).normalize(_checked(text, what)))


def _checked(text: str, what: str) -> Decimal:
    try:
        number = Decimal(text)
    except InvalidOperation:
        fault = f"{text[:40]!r} is not a number" if text else "is missing"
        raise InputError(f"the {what} {fault}") from None
    if not number.is_finite():
        raise InputError(f"the {what} {text[:40]!r} is not a finite number")
    if number < 0:
        raise InputError(f"the {what} {text[:40]} is negative")
    # The magnitude comes first: 1e999999999 must not be expanded.
    if number and number.adjusted() >= MAX_PLACES:
        raise InputError(f"the {what} {text[:40]} is above the limit of 1e{MAX_PLACES}; rescale it")
    if number and number.adjusted() < MAX_DIGITS - MAX_PLACES:
        raise InputError(f"the {what} {text[:40]} is too close to zero; round or rescale it")
    return number or Decimal(0)


def _digits_and_places(number: Decimal) -> tuple[int, int]:
    places = max(-int(number.as_tuple().exponent), 0)
    numerator, denominator = number.as_integer_ratio()
    return numerator * 10**places // denominator, places


def is_long(digits: int, places: int) -> bool:
    """Tell whether a decimal has so many digits that it must be a printed float."""
    return places > FEW_PLACES and digits >= LONG_DIGITS


def looks_like_a_float(digits: int, places: int) -> bool:
    """Tell whether a decimal is taken for the output of floating-point arithmetic."""
    return places > MAX_EXACT_PLACES or is_long(digits, places)


def parse_amount(text: str, what: str) -> Decimal:
    try:
        digits, places = parse_decimal(text, what)
    except TooManyDigitsError:
        digits, places = parse_exactly(text, what)
    return Decimal(f"{digits}e-{places}")
