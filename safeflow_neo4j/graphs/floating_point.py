"""Flows that a program computed in floating point, and printed with all their rounding errors.

Taken literally they do not balance, and paths whose excess should be zero come out safe.
"""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from math import isqrt, lcm
from typing import NamedTuple

from ..base.errors import InputError
from .amounts import MAX_DIGITS, MAX_TOTAL_UNITS, Scale, is_long, looks_like_a_float

FLOAT_DIGITS = 15
"""How many significant digits of a double can be trusted."""

COINCIDENCE = 1e-3
"""The highest chance that an arbitrary number is mistaken for a simple fraction."""

LEAST_TOLERANCE = 1000
CLEAR_SHARE = Decimal("0.001")
"""An imbalance of this share of a vertex's throughput is no rounding error."""


class ScaledFlows(NamedTuple):
    """Flows in whole units of 1/`scale`. Any sum of them is right to within `tolerance` units."""

    flows: list[int]
    scale: Scale
    tolerance: int


def as_fractions(decimals: list[tuple[int, int]]) -> ScaledFlows | None:
    """Take each long decimal for the simple fraction next to it, if they all have one.

    >>> as_fractions([(33333333333333336, 15), (25, 1)])
    ScaledFlows(flows=[1000, 75], scale=30, tolerance=0)
    """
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
    return exactly(fractions)


def exactly(fractions: list[tuple[int, int]]) -> ScaledFlows | None:
    """Bring numerators to a common denominator, if that leaves room for the arithmetic."""
    scale = 1
    for denominator in {denominator for _, denominator in fractions}:
        if (scale := lcm(scale, denominator)) > MAX_TOTAL_UNITS:
            return None
    flows = [numerator * (scale // denominator) for numerator, denominator in fractions]
    return ScaledFlows(flows, scale, 0) if sum(flows) <= MAX_TOTAL_UNITS else None


def as_approximations(values: list[float]) -> ScaledFlows:
    """Round the flows to the digits that can be trusted. Each edge may then be a unit off."""
    largest, total = max(values), sum(values)
    scale = 1
    for _ in range(MAX_DIGITS):
        finer = 10 * scale
        if largest * finer >= 10**FLOAT_DIGITS or total * finer > MAX_TOTAL_UNITS / 2:
            break
        scale = finer
    flows = [round(value * scale) for value in values]
    tolerance = max(LEAST_TOLERANCE, len(flows))
    if max(flows) < 10_000 * tolerance or sum(flows) > MAX_TOTAL_UNITS:
        raise InputError("the flows are too small or too large for exact arithmetic; rescale them")
    return ScaledFlows(flows, scale, tolerance)


def hidden_imbalance(
    tails: list[int], heads: list[int], decimals: list[tuple[int, int]], noise: float
) -> tuple[int, Decimal, Decimal] | None:
    """Find a vertex with small flows that do not balance, which a graph's tolerance would hide.

    Return it with its inflow and outflow. A long decimal that is within the `noise` counts as zero.
    """
    inflows, outflows = defaultdict[int, Decimal](Decimal), defaultdict[int, Decimal](Decimal)
    rounded, noisy = set[int](), set[int]()
    for tail, head, (digits, places) in zip(tails, heads, decimals, strict=True):
        flow = Decimal(f"{digits}e-{places}")
        outflows[tail] += flow
        inflows[head] += flow
        if looks_like_a_float(digits, places):
            (rounded if flow > noise else noisy).update((tail, head))
    for vertex, inflow in inflows.items():
        outflow = outflows[vertex]
        allowed = max(inflow, outflow) * CLEAR_SHARE if vertex in rounded else 0
        if inflow and outflow and vertex not in noisy and abs(inflow - outflow) > allowed:
            return vertex, inflow.normalize(), outflow.normalize()
    return None
