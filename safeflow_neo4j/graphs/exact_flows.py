"""Flows with any number of digits, and how they are rounded to fit a machine's integers."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import starmap
from operator import mul
from typing import NamedTuple, Self

from .amounts import FEW_PLACES, LONG_DIGITS, MAX_DIGITS, MAX_TOTAL_UNITS, Scale, looks_like_a_float
from .floating_point import FLOAT_DIGITS, ScaledFlows

PRINTED_FLOAT_DIGITS = 17
SHORT = 10**12
TOLERANCE_PER_EDGE = 3
"""Rounding moves a flow by up to half a unit. An excess or a bound counts an edge as itself and in
the throughput at each of its ends, and a walk may do that twice."""


class ExactFlows(NamedTuple):
    """Flows as whole multiples of 10**-`places`."""

    flows: list[int]
    places: int
    floats: int = 0
    """How many of the amounts behind these flows are printed floats, with rounding errors."""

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

    def in_units(self) -> ScaledFlows:
        """Count the flows in the finest power of ten that fits, and that floats can be trusted to.

        >>> ExactFlows([10**19, 12], 0).in_units()
        ScaledFlows(flows=[1000000000000000000, 1], scale=Fraction(1, 10), tolerance=3)
        """
        dropped = max(self.places - MAX_DIGITS, len(str(sum(self.flows))) - MAX_DIGITS - 1, 0)
        if self.floats:
            dropped = max(dropped, len(str(max(self.flows))) - FLOAT_DIGITS)
        while sum(flows := _rounded(self.flows, 10**dropped)) > MAX_TOTAL_UNITS:
            dropped += 1
        unit, places = 10**dropped, self.places - dropped
        changed = sum([flow % unit > 0 for flow in self.flows]) if dropped else 0
        scale: Scale = 10**places if places >= 0 else Fraction(1, 10**-places)
        return ScaledFlows(flows, scale, TOLERANCE_PER_EDGE * (changed + self.floats))

    def imbalance(self, tails: list[int], heads: list[int]) -> tuple[int, Decimal, Decimal] | None:
        """Find a vertex that does not balance before rounding, with its inflow and outflow."""
        inflows, outflows = dict.fromkeys(heads, 0), dict.fromkeys(tails, 0)
        for tail, head, flow in zip(tails, heads, self.flows, strict=True):
            outflows[tail] += flow
            inflows[head] += flow
        for vertex, inflow in inflows.items():
            outflow = outflows.get(vertex, 0)
            if inflow and outflow and inflow != outflow:
                exponent = f"e-{self.places}"
                return vertex, Decimal(f"{inflow}{exponent}"), Decimal(f"{outflow}{exponent}")
        return None


def _rounded(flows: list[int], unit: int) -> list[int]:
    half = unit // 2
    return [(flow + half) // unit for flow in flows] if half else flows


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
    return Decimal(f"{digits / 10**places:.{len(str(digits))}g}") == Decimal(f"{digits}e-{places}")
