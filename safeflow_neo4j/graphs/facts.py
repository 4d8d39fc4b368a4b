"""What a graph's numbers and vertices mean."""

from typing import NamedTuple

from .units import Units


class Periods(NamedTuple):
    """For each vertex of an unfolded ledger, its account and the time of its first event."""

    accounts: list[str]
    since: list[object]
    """Empty in a graph that was read back from Neo4j."""
    minter: str | None = None
    """The account that stands for a blockchain's zero address where that pays."""


class Facts(NamedTuple):
    """A reader declares these, and they pass whole to the engine, to the store and back."""

    units: Units = Units()
    has_depths: bool = False
    """Whether the vertices have throughputs of their own."""
    has_lower_bounds: bool = False
    """Whether the flows are only those that the depths make certain."""
    allows_slack: bool = False
    """Whether the graph need not balance, since it was measured or has open ends."""
    allows_cycles: bool = False
    is_cyclic: bool = False
    """Whether it has a cycle, and so no topological order. The collector finds this out."""
    is_stranded: bool = False
    """Whether the vertices are the strands of an assembly graph's segments."""
    genes: tuple[str, ...] = ()
    """The genes of the transcripts that it was made of."""
    periods: Periods | None = None


PLAIN = Facts()
