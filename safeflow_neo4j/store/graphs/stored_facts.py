"""A graph's facts and amounts as Neo4j holds them. Each amount is stored as the user wrote it.

Some properties follow from the flows. They are stored for speed, and go stale after an edit.
"""

import re
from array import array
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import inf, isclose, log10
from typing import Any

from ...base.results import RoundedFloat
from ...engine.network import Network
from ...graphs.arrays import NONE
from ...graphs.facts import Facts
from ...graphs.ledger import Periods
from ...graphs.units import LEAST_FLOAT_MARGIN, MARGIN_PER_EDGE, Units
from ..publishing.catalog import StoredDataset

FLOAT_UNITS = 1 << 50
"""Below this, a float times the scale rounds back to the exact units."""


def properties_of(facts: Facts) -> dict[str, Any]:
    """Return the properties of a `FlowGraph`. None removes one."""
    scale, margin, rounded_for = facts.units
    properties = {
        "scale": scale if isinstance(scale, int) else float(scale),
        "tolerance": margin,
        "roundedFor": rounded_for,
        "depths": facts.has_depths,
        "fromPaths": facts.has_depths and not facts.has_lower_bounds,
        "cyclic": facts.is_cyclic,
        "stranded": facts.is_stranded,
        "longReads": facts.is_unfolded,
        "genes": list(facts.genes),
        "ledger": bool(facts.periods),
        "minter": facts.periods and facts.periods.minter,
    }
    return {name: value or None for name, value in properties.items()}


PROPERTIES = list(properties_of(Facts()))


def facts_of(graph: Mapping[str, Any], dataset: StoredDataset) -> Facts:
    """Undo `properties_of`, but for a ledger's accounts. The dataset says what edits may leave."""
    scale, margin = graph["scale"], graph.get("tolerance") or 0
    # Format 3 and earlier did not record the reason, but each leaves a margin of its own kind.
    is_of_floats = margin % MARGIN_PER_EDGE or margin == max(LEAST_FLOAT_MARGIN, graph["edgeCount"])
    reason: Any = graph.get("roundedFor") or (
        ("floats" if is_of_floats else "size") if margin else None
    )
    return Facts(
        units=Units(Fraction(repr(scale)) if isinstance(scale, float) else scale, margin, reason),
        has_depths=bool(graph.get("depths")),
        has_lower_bounds=bool(graph.get("depths") and not graph.get("fromPaths")),
        allows_slack=dataset.repair in ("slack", "smooth"),
        allows_cycles=dataset.cycles or bool(graph.get("stranded")),
        is_cyclic=bool(graph.get("cyclic")),
        is_stranded=bool(graph.get("stranded")),
        is_unfolded=bool(graph.get("longReads")),
        genes=tuple(graph.get("genes") or ()),
        periods=Periods([], [], graph.get("minter")) if graph.get("ledger") else None,
    )


def exact_units(units: int) -> int | None:
    """Return the `units` property, which is stored only if a float could lose precision."""
    return units if units >= FLOAT_UNITS else None


def units_column(units: Sequence[int]) -> list[int | None]:
    """Return `exact_units` for each, or [] if all are None: Cypher reads null past a list's end."""
    return list(map(exact_units, units)) if max(units, default=0) >= FLOAT_UNITS else []


def with_all_digits(amount: object, units: object) -> object:
    """Give a float the digits of its `units`, unless an edit has made it another number."""
    if type(amount) is not float:
        return amount
    number = RoundedFloat(amount)
    if type(units) is str and re.fullmatch(r"\d+(\.\d+)?", units):  # a payment's `exact`
        number.exact = Decimal(units)
    elif type(units) is int and amount and 0 < units / amount < inf:
        number.exact = Units(Fraction(10) ** round(log10(units / amount))).decimal(units)
    else:
        return amount
    return number if isclose(number.exact, amount, rel_tol=1e-15) else amount


def unique_maximum_flags(network: Network) -> tuple[list[bool], list[bool]]:
    """Return two flags per edge: it alone is the largest into its head; and out of its tail."""
    is_unique_out = [False] * network.edge_count
    for edge in memoryview(network.unique_out):
        if edge != NONE:
            is_unique_out[edge] = True
    return list(map(bool, memoryview(network.is_unique_in))), is_unique_out


def graph_of_each_vertex(vertex_starts: Sequence[int]) -> "array[int]":
    graphs = array("i")
    for graph, (start, stop) in enumerate(pairwise(vertex_starts)):
        graphs.extend([graph] * (stop - start))
    return graphs
