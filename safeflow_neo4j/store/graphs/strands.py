"""What is stored of an assembly graph beside its flows, read back."""

from array import array
from itertools import zip_longest
from typing import Any

from ...graphs.assembly import UNKNOWN_OVERLAP, Assembly, reverse_complement


class PulledStrands:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._segments, self._overlaps = array("i"), array("i")
        self._sequences: list[bytes] = []

    def extend(self, columns: Any) -> None:
        segments, overlaps, sequences = self._segments, self._overlaps, self._sequences
        for name, strand in zip_longest(columns["names"], columns["sequences"]):
            segment = self._numbers.setdefault(name[:-1], len(self._numbers))
            segments.append(segment)
            if segment == len(sequences):
                bases = (strand or "").encode()
                sequences.append(reverse_complement(bases) if name.endswith("-") else bases)
        for overlap in columns["overlaps"]:
            is_known = type(overlap) is int and abs(overlap) < -UNKNOWN_OVERLAP
            overlaps.append(overlap if is_known else UNKNOWN_OVERLAP)

    def assembly(self) -> Assembly:
        return Assembly(self._segments, self._overlaps, self._sequences)
