"""The interface of the algorithms."""

from ..base.errors import InputError
from .found import Found
from .network import Network

STEPS_PER_FILL = 1 << 20
"""Compiled code does not notice Ctrl-C, so it comes up for air this often."""

MAX_OUTPUT_EDGES = 250_000_000
"""Output can be quadratic in the graph. This bound stops it in seconds, before the disk fills."""


class Enumerator:
    """An algorithm cut into small steps, so that it can pause for output."""

    def __init__(self, network: Network, min_edges: int) -> None:
        self.network = network
        self.min_edges = min_edges
        self.output_edges = 0

    def fill(self, found: Found) -> bool:
        """Work until `found` is full or all is found; tell if work is left."""
        for _ in range(STEPS_PER_FILL):
            if not self.step(found):
                return False
            if found.is_full():
                break
        return True

    def step(self, found: Found) -> bool:
        """Take one step, or return false if none is left."""
        raise NotImplementedError

    def count_output(self, edges: int) -> None:
        """Count edges as soon as they are bound for the output, long before they are written."""
        self.output_edges += edges
        if self.output_edges > MAX_OUTPUT_EDGES:
            raise InputError(
                f"written out, the safe paths of one graph have over {MAX_OUTPUT_EDGES:,} edges;"
                " use --representation optimal, and print them with --format compact"
            )
