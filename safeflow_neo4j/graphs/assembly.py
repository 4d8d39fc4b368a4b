"""What an assembly graph has besides its flows: two strands, overlaps and sequences."""

from typing import NamedTuple

from .arrays import Ints, for_pickle

UNKNOWN_OVERLAP = -(2**31)
COMPLEMENTS = bytes.maketrans(b"ACGTUMRYKVHDBacgtumrykvhdb", b"TGCAAKYRMBDHVtgcaakyrmbdhv")


class Assembly(NamedTuple):
    """Each vertex is one strand of a segment, named by the segment's name and `+` or `-`."""

    segments: Ints
    """The number of each vertex's segment."""
    overlaps: Ints
    """How many bases each edge's ends share. A negative overlap is a gap."""
    sequences: list[bytes | None]
    """Each segment's forward strand. It is None if the input lacks it, or it is not wanted."""

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return for_pickle(self)

    def has_both_strands(self) -> bool:
        return len(self.sequences) < len(self.segments)

    def strand(self, vertex: int, name: str) -> bytes:
        """Return the sequence of a vertex."""
        forward = self.sequences[self.segments[vertex]] or b""
        return reverse_complement(forward) if name.endswith("-") else forward


def reverse_complement(sequence: bytes) -> bytes:
    return sequence.translate(COMPLEMENTS)[::-1]


def other_strand(name: str) -> str:
    """Return the name of the same segment's other strand.

    >>> other_strand("a+"), other_strand("a-"), other_strand("a")
    ('a-', 'a+', 'a')
    """
    return name[:-1] + name[-1:].translate({ord("+"): "-", ord("-"): "+"})
