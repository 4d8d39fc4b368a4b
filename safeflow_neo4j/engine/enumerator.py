"""The interface of the three algorithms."""

from .found import Found
from .network import Network

STEPS_PER_FILL = 1 << 20
"""Compiled code does not notice Ctrl-C, so it comes up for air this often."""


class Enumerator:
    """An algorithm cut into small steps, so that it can pause for input and for output."""

    def __init__(self, network: Network, min_edges: int) -> None:
        self.network = network
        self.min_edges = min_edges

    def fill(self, found: Found) -> bool:
        """Work until `found` is full or the network's slices are used up; tell if work is left."""
        for _ in range(STEPS_PER_FILL):
            if not self.step(found):
                return False
            if found.is_full():
                break
        return True

    def step(self, found: Found) -> bool:
        """Take one step, or return false if none can be taken without another slice."""
        raise NotImplementedError
