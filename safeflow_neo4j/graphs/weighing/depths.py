"""Weights on vertices: their units, and how much noise they have."""

from collections.abc import Sequence
from decimal import ROUND_UP, Context
from math import gcd
from typing import NamedTuple

from ..amounts import MAX_EXACT_PLACES, is_long
from .floats import Reading, as_approximations, as_fractions, exactly

NOISE_QUANTILE = 0.8


class Depths(NamedTuple):
    """Each is the fraction of a `decimal`, as digits and places, and a divisor if it has one."""

    decimals: list[tuple[int, int]]
    divisors: Sequence[int] | None = None

    def in_units(self) -> Reading:
        if self.divisors is None:
            fractions = [(digits, 10**places) for digits, places in self.decimals]
        else:
            quotients = zip(self.decimals, self.divisors, strict=True)
            fractions = [(digits, 10**places * divisor) for (digits, places), divisor in quotients]
            fractions = [_reduced(*fraction) for fraction in fractions]
        were_floats = any(p > MAX_EXACT_PLACES or is_long(d, p) for d, p in set(self.decimals))
        if not were_floats:
            exact = exactly(fractions)
        else:
            exact = None if self.divisors else as_fractions(self.decimals)
        return exact or as_approximations([above / below for above, below in fractions])


def _reduced(numerator: int, denominator: int) -> tuple[int, int]:
    common = gcd(numerator, denominator)
    return numerator // common, denominator // common


def noise_level(imbalances: list[int], scale: int, tolerance: int) -> str | None:
    """Suggest a least excess. Exact depths balance at every junction, so the rest is noise."""
    level = sorted(imbalances)[int(NOISE_QUANTILE * len(imbalances))] if imbalances else 0
    return f"{Context(2, ROUND_UP).divide(level, scale):f}" if level > tolerance else None
