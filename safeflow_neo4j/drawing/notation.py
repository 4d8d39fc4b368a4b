"""Choose the one way in which a figure writes all its amounts."""

from collections.abc import Callable
from decimal import Decimal

from .scene import Scene

Notation = Callable[[Decimal], str]
LONGEST_EXACT, LONGEST_ROUNDED = 10, 15


def notation(scene: Scene, may_be_exact: bool = True) -> Notation:
    amounts = {edge.flow for edge in scene.edges.values()} | {path.excess for path in scene.paths}
    if may_be_exact and all(len(f"{amount:,f}") <= LONGEST_EXACT for amount in amounts):
        return "{:,f}".format
    if all(len(_rounded(amount)) <= LONGEST_ROUNDED for amount in amounts):
        return _rounded
    return lambda amount: f"{amount:.2e}".replace("+", "") if amount else "0"


def _rounded(amount: Decimal) -> str:
    """Round an amount to three significant digits, but keep all digits before the point."""
    return f"{amount:,.0f}" if amount >= 100 else f"{Decimal(f'{amount:.3g}'):f}"
