"""Turn depths into whole units, and estimate how noisy they are."""

from collections.abc import Sequence
from decimal import ROUND_UP, Context
from fractions import Fraction
from typing import NamedTuple

from ..amounts import Scale, as_decimal, looks_like_a_float
from ..floating_point import ScaledFlows, as_approximations, as_fractions, exactly

NOISE_QUANTILE = 0.8


class Depths(NamedTuple):
    """Depths as decimals, each given by its digits and places, and optionally a divisor each."""

    decimals: list[tuple[int, int]]
    divisors: Sequence[int] | None = None

    def in_units(self) -> ScaledFlows:
        distinct = list(set(self.decimals))
        were_floats = any(looks_like_a_float(d, p) for d, p in distinct)
        if not self.divisors:
            exact = as_fractions(distinct) if were_floats else exactly(_fractions(distinct))
            if exact:
                units = dict(zip(distinct, exact.flows, strict=True))
                return exact._replace(flows=list(map(units.__getitem__, self.decimals)))
        fractions = _fractions(self.decimals, self.divisors)
        exact = None if were_floats else exactly(fractions)
        return exact or as_approximations([above / below for above, below in fractions])


def _fractions(
    decimals: list[tuple[int, int]], divisors: Sequence[int] | None = None
) -> list[tuple[int, int]]:
    if not divisors:
        return [(digits, 10**places) for digits, places in decimals]
    quotients = zip(decimals, divisors, strict=True)
    return [Fraction(d, 10**places * by).as_integer_ratio() for (d, places), by in quotients]


def noise_level(imbalances: list[int], scale: Scale, tolerance: int) -> str | None:
    """Suggest a `min_excess`. Exact depths balance at every fork, so any imbalance is noise."""
    level = sorted(imbalances)[int(NOISE_QUANTILE * len(imbalances))] if imbalances else 0
    return f"{Context(2, ROUND_UP).plus(as_decimal(level, scale)):f}" if level > tolerance else None
