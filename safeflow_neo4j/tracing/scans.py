"""Passes over all edges or all payments, which are too slow unless they are compiled."""

from ..graphs.arrays import Ints, copied, int32s


def remainders(ends: Ints, flows: Ints, throughputs: Ints) -> Ints:
    """Return what ends at each vertex, given the edges' tails, or begins there, given the heads."""
    left = copied(throughputs)
    for edge in range(len(ends)):
        left[ends[edge]] -= flows[edge]
    return memoryview(left)


def gathered(values: Ints, places: Ints) -> Ints:
    found = int32s(len(places))
    for at in range(len(places)):
        found[at] = values[places[at]]
    return memoryview(found)


def first_places(values: Ints, size: int) -> Ints:
    """Return where each number below `size` first occurs, or else the number of values."""
    places = int32s(size, len(values))
    for at in range(len(values) - 1, -1, -1):
        places[values[at]] = at
    return memoryview(places)
