"""What a graph's numbers and vertices mean."""

from typing import TYPE_CHECKING, NamedTuple

from .units import Units

if TYPE_CHECKING:
    from .ledger import Periods
else:
    Periods = tuple  # its module would import `datetime` for every command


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
    is_unfolded: bool = False
    """Whether it is made of the chains of long reads, so that an exon may have several vertices."""
    genes: tuple[str, ...] = ()
    """The genes of the transcripts that it was made of."""
    periods: Periods | None = None


PLAIN = Facts()
