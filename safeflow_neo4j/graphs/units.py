"""Turn amounts into units, and back.

Each graph counts its flow in whole *units* of 1/scale. The scale is the power of ten that its
finest decimal needs, or the common denominator of its fractions. So 0.1 + 0.2 equals 0.3, and the
algorithms only ever add integers. Amounts may be rounded for two reasons, and then have a margin:

- *size*: they have too many digits, as amounts in wei have. The scale may then be below 1.
- *floats*: a program printed them with its rounding errors. Taken literally they would not balance,
  and paths whose excess should be zero would come out safe.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import starmap
from math import gcd, isqrt, lcm
from operator import mul
from typing import TYPE_CHECKING, Literal, NamedTuple, Self

from ..base.errors import InputError
from .amounts import (
    FEW_PLACES,
    LONG_DIGITS,
    MAX_DIGITS,
    MAX_TOTAL_UNITS,
    is_long,
    looks_like_a_float,
)

if TYPE_CHECKING:
    from fractions import Fraction  # few graphs need it, and it is slow to import

    Scale = int | Fraction
else:
    Scale = int

FLOAT_DIGITS, PRINTED_FLOAT_DIGITS = 15, 17
"""How many significant digits of a double can be trusted, and how many it is printed with."""
SHORT = 10**12
COINCIDENCE = 1e-3
"""The highest chance that an arbitrary number is mistaken for a simple fraction."""
LEAST_FLOAT_MARGIN = 1000
CLEAR_SHARE = 1000
"""An imbalance of one part in so many of a vertex's throughput is no rounding error."""
MARGIN_PER_EDGE = 3
"""Rounding moves a flow by up to half a unit. An excess or a bound counts an edge as itself and in
the throughput at each of its ends, and a walk may do that twice."""


class Units(NamedTuple):
    scale: Scale = 1
    margin: int = 0
    """By how many units a sum of flows may be off."""
    rounded_for: Literal["size", "floats"] | None = None

    def text(self, count: int) -> str:
        """Write an amount exactly, or as the nearest float if its decimals never end.

        >>> Units(10).text(150), Units(10**9).text(1), Units(3).text(1)
        ('15', '0.000000001', '0.3333333333333333')
        """
        whole, rest = divmod(count, self.scale)
        decimals, inexact = divmod(rest * 10**MAX_DIGITS, self.scale)
        if inexact:
            return f"{Decimal(repr(float(count / self.scale))):f}"
        return f"{whole}.{decimals:0{MAX_DIGITS}}".rstrip("0") if rest else str(whole)

    def decimal(self, count: int) -> Decimal:
        return Decimal(count if self.scale == 1 else "-" * (count < 0) + self.text(abs(count)))

    def number(self, count: int) -> int | float:
        """Return an amount for Neo4j, whose integers are too small at a scale below 1."""
        scale = self.scale
        return float(count / scale) if count % scale or scale < 1 else count // scale

    def count_of(self, number: object, count: int | None) -> int | None:
        """Undo `number`, with the `count` that was stored beside it if there is one.

        Return None if an edit has made the number no whole count of units.
        """
        scale = self.scale
        if type(number) is int and type(scale) is int and 0 <= number * scale <= MAX_TOTAL_UNITS:
            return number * scale
        if not isinstance(number, int | float) or not self.could_hold(number):
            return None
        if not count or self.number(count) != number:
            count = round(number * scale)
        return count if count <= MAX_TOTAL_UNITS and self.number(count) == number else None

    def could_hold(self, number: object) -> bool:
        """Tell whether this is an amount that the graph could hold, perhaps at a finer scale."""
        limit = MAX_TOTAL_UNITS / min(self.scale, 1)
        return (type(number) is int or type(number) is float) and 0 <= number <= limit

    def least_safe(self, min_excess: Decimal) -> int:
        """Return the fewest units that are above zero and at least `min_excess`, within margin."""
        numerator, denominator = min_excess.as_integer_ratio()
        rounded_up = -(-numerator * self.scale // denominator)
        return min(max(rounded_up - self.margin, self.margin + 1), MAX_TOTAL_UNITS + 1)

    def code(self) -> int:
        """Return the scale as a machine integer: itself, or -k if a unit is 10**k."""
        return self.scale if type(self.scale) is int else 1 - len(str(self.scale.denominator))


Counted = tuple[list[int], Units]
Decimals = Sequence[tuple[int, int]]
"""Amounts as their digits and their decimal places."""


class ExactFlows(NamedTuple):
    """Flows of any size, as whole multiples of 10**-`places`."""

    flows: list[int]
    places: int
    floats: int = 0
    """How many of the amounts behind these flows are printed floats."""

    @classmethod
    def of(cls, digits: list[int], places: Sequence[int]) -> Self:
        """Bring decimals to the finest place that any of them has.

        >>> ExactFlows.of([25, 3], [1, 0])
        ExactFlows(flows=[25, 30], places=1, floats=0)
        """
        finest = max(places, default=0)
        factors = [10 ** (finest - own) for own in range(finest + 1)]
        flows = list(map(mul, digits, map(factors.__getitem__, places)))
        return cls(flows, finest, _count_floats(digits, places) if finest > FEW_PLACES else 0)

    def counted(self) -> Counted:
        """Count the flows in the finest power of ten that fits, and that floats can be trusted to.

        >>> ExactFlows([10**19, 12], 0).counted()
        ([1000000000000000000, 1], Units(scale=Fraction(1, 10), margin=3, rounded_for='size'))
        """
        from fractions import Fraction

        dropped = max(self.places - MAX_DIGITS, len(str(sum(self.flows))) - MAX_DIGITS - 1, 0)
        if self.floats:
            dropped = max(dropped, len(str(max(self.flows))) - FLOAT_DIGITS)
        while sum(flows := _rounded(self.flows, 10**dropped)) > MAX_TOTAL_UNITS:
            dropped += 1
        unit, places = 10**dropped, self.places - dropped
        changed = self.floats + (sum([flow % unit > 0 for flow in self.flows]) if dropped else 0)
        scale = 10**places if places >= 0 else Fraction(1, 10**-places)
        return flows, Units(scale, MARGIN_PER_EDGE * changed, "size" if changed else None)

    def hidden_imbalance(
        self, edges: Sequence[tuple[int, int]], floats: Sequence[int], margin: Decimal
    ) -> tuple[int, Decimal, Decimal] | None:
        """Find a vertex that does not balance before rounding, with its inflow and its outflow.

        The edges that are `floats` may be a little off, and count as zero within the `margin`.
        """
        inflows, outflows, noise = Counter[int](), Counter[int](), margin.scaleb(self.places)
        for (tail, head), flow in zip(edges, self.flows, strict=True):
            outflows[tail] += flow
            inflows[head] += flow
        inexact = {vertex for edge in floats for vertex in edges[edge]}
        noisy = {vertex for edge in floats if self.flows[edge] <= noise for vertex in edges[edge]}
        for vertex, inflow in inflows.items():
            both = inflow, outflows[vertex]
            allowed = max(both) // CLEAR_SHARE if vertex in inexact else 0
            if all(both) and vertex not in noisy and max(both) - min(both) > allowed:
                into, out = (plain_decimal(flow, self.places) for flow in both)
                return vertex, into, out
        return None


def _rounded(flows: list[int], unit: int) -> list[int]:
    half = unit // 2
    return [(flow + half) // unit for flow in flows] if half else flows


def counted_floats(decimals: Decimals, balances: Callable[[Counted], bool]) -> Counted:
    """Count printed floats as the fractions next to them if those balance, and else round them."""
    exact = _as_fractions(decimals)
    return exact if exact and balances(exact) else _approximated(_fractions(decimals))


def counted_depths(decimals: Decimals, divisors: Sequence[int] | None = None) -> Counted:
    """Count amounts that need not balance. Each may have a divisor."""
    distinct = list(set(decimals))
    were_floats = any(starmap(looks_like_a_float, distinct))
    if not divisors:
        exact = _as_fractions(distinct) if were_floats else _exactly(_fractions(distinct))
        if exact:
            counts = dict(zip(distinct, exact[0], strict=True))
            return list(map(counts.__getitem__, decimals)), exact[1]
    fractions = _fractions(decimals, divisors)
    return (not were_floats and _exactly(fractions)) or _approximated(fractions)


def _fractions(decimals: Decimals, divisors: Sequence[int] | None = None) -> list[tuple[int, int]]:
    if not divisors:
        return [(digits, 10**places) for digits, places in decimals]
    quotients = ((d, 10**places * by) for (d, places), by in zip(decimals, divisors, strict=True))
    return [(above // gcd(above, below), below // gcd(above, below)) for above, below in quotients]


def _as_fractions(decimals: Decimals) -> Counted | None:
    """Take each long decimal for the simple fraction next to it, if they all have one.

    >>> _as_fractions([(33333333333333336, 15), (25, 1)])
    ([1000, 75], Units(scale=30, margin=0, rounded_for=None))
    """
    from fractions import Fraction

    error = max(digits / 10**places for digits, places in decimals) * 10 ** (1 - FLOAT_DIGITS)
    largest_denominator = isqrt(int(COINCIDENCE / error))
    if not largest_denominator:  # beside so large a flow, any number is near a whole one
        return None
    fractions, denominator = [], 1
    for digits, places in decimals:
        if not is_long(digits, places):
            fractions.append((digits, 10**places))
            continue
        value = digits / 10**places
        # Most flows share the denominator of those before them, which spares the search.
        if abs(round(value * denominator) / denominator - value) > error:
            nearest = Fraction(value).limit_denominator(largest_denominator)
            if abs(nearest - value) > error:
                return None
            denominator = nearest.denominator
        fractions.append((round(value * denominator), denominator))
    return _exactly(fractions)


def _exactly(fractions: list[tuple[int, int]]) -> Counted | None:
    """Bring numerators to a common denominator, if that leaves room for the arithmetic."""
    scale = 1
    for denominator in {denominator for _, denominator in fractions}:
        if (scale := lcm(scale, denominator)) > MAX_TOTAL_UNITS:
            return None
    flows = [numerator * (scale // denominator) for numerator, denominator in fractions]
    return (flows, Units(scale)) if sum(flows) <= MAX_TOTAL_UNITS else None


def _approximated(fractions: list[tuple[int, int]]) -> Counted:
    """Round the flows to the digits that can be trusted. Each edge may then be a unit off."""
    values = [above / below for above, below in fractions]
    largest, total, scale = max(values), sum(values), 1
    for _ in range(MAX_DIGITS):
        finer = 10 * scale
        if largest * finer >= 10**FLOAT_DIGITS or total * finer > MAX_TOTAL_UNITS / 2:
            break
        scale = finer
    flows, margin = [round(value * scale) for value in values], max(LEAST_FLOAT_MARGIN, len(values))
    if max(flows) < 10_000 * margin or sum(flows) > MAX_TOTAL_UNITS:
        raise InputError("the flows are too small or too large for exact arithmetic; rescale them")
    return flows, Units(scale, margin, "floats")


def _count_floats(digits: list[int], places: Sequence[int]) -> int:
    """Count the long decimals, unless their digits show that they are exact."""
    suspects = [pair for pair in zip(digits, places, strict=True) if looks_like_a_float(*pair)]
    if not suspects or max(suspects)[0] >= 10**PRINTED_FLOAT_DIGITS:
        return 0
    # A rounding error shows in 15 digits or more. Just 15 are no sign if short amounts are as fine.
    usual = {own for n, own in zip(digits, places, strict=True) if n < SHORT and own < 10}
    long = [(n, own) for n, own in suspects if n >= LONG_DIGITS * (10 if own in usual else 1)]
    # Some printers miss a float's last digit now and then, so a few misfits prove nothing.
    return len(suspects) if 10 * sum(starmap(_is_printed_float, long)) > 9 * len(long) else 0


def _is_printed_float(digits: int, places: int) -> bool:
    return Decimal(f"{digits / 10**places:.{len(str(digits))}g}") == plain_decimal(digits, places)


def plain_decimal(digits: int, places: int) -> Decimal:
    while places and digits % 10 == 0:
        digits, places = digits // 10, places - 1
    return Decimal(f"{digits}e-{places}")
