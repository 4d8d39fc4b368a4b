"""Move the junctions of reads to their targets, and cut the reads where they are not believed."""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from .junctions import NOISE, Chain, Junction

Exon = tuple[int, int]
"""A first base and the base after the last."""
LEAST_VOTES = 3


class Piece:
    """The reads, or parts of reads, that have exactly one chain.

    `ends` has the start and the stop of each in turn. `whole` has those of the reads that were not
    cut, which alone show where a molecule ended.
    """

    def __init__(self, chain: Chain) -> None:
        self.chain, self.reads = chain, 0
        self.ends, self.whole = array("i"), array("i")


class Pieces:
    """The pieces of one locus, `by_chain`, and the number of reads that were cut."""

    def __init__(
        self, ends: dict[Chain, "array[int]"], trusted: list[Junction], least_reads: int
    ) -> None:
        self.by_chain: dict[Chain, Piece] = {}
        self.cut_reads = 0
        moved = list(_moved(ends))
        unspliced = _unspliced_exons(moved, trusted, least_reads)
        for chain, own in moved:
            self._cut(chain, own, unspliced)

    def _cut(self, chain: Chain, ends: "array[int]", unspliced: dict[Exon, Exon]) -> None:
        first, start = 0, None
        for at, junction in enumerate(chain):
            if not junction.is_trusted:
                self._add(chain[first:at], ends, start, junction.start)
                first, start = at + 1, junction.stop
            elif at > first:
                exon = chain[at - 1].stop, junction.start
                if exon[0] >= exon[1] or exon in unspliced:
                    stop, next_start = unspliced.get(exon, exon)
                    self._add(chain[first:at], ends, start, stop)
                    first, start = at, next_start
        self._add(chain[first:], ends, start, None)
        self.cut_reads += len(ends) // 2 if first else 0

    def _add(self, chain: Chain, ends: "array[int]", start: int | None, stop: int | None) -> None:
        """Add some reads. Where they were cut, `start` or `stop` replaces their own ends."""
        if not chain:
            return
        piece = self.by_chain.get(chain) or self.by_chain.setdefault(chain, Piece(chain))
        piece.reads += len(ends) // 2
        if start is None and stop is None:
            piece.whole += ends
        ends = ends[:]
        for side, cut in enumerate((start, stop)):
            if cut is not None:
                ends[side::2] = array("i", [cut]) * (len(ends) // 2)
        piece.ends += ends


def _moved(ends: dict[Chain, "array[int]"]) -> Iterator[tuple[Chain, "array[int]"]]:
    """Pool the reads whose chains are equal once moved, and yield each chain with their ends.

    Where most of them had the same junction, it stays: errors would not single out one isoform.
    """
    alike: dict[Chain, list[Chain]] = {}
    for chain in ends:
        alike.setdefault(tuple([junction.stands_for() for junction in chain]), []).append(chain)
    for moved, chains in alike.items():
        own, votes = array("i"), dict[Junction, int]()
        for chain in chains:
            own += ends[chain]
            for junction in chain:
                if junction.target is not None:
                    votes[junction] = votes.get(junction, 0) + len(ends[chain]) // 2
        for junction, reads in votes.items():
            target, is_majority = junction.stands_for(), 2 * reads > len(own) // 2
            is_mirrored = junction.votes * target.votes < 0
            if is_majority and reads >= LEAST_VOTES and target.is_trusted and not is_mirrored:
                junction.is_trusted = True
                moved = tuple([junction if other is target else other for other in moved])
        yield moved, own


def _unspliced_exons(
    chains: list[tuple[Chain, "array[int]"]], trusted: list[Junction], least_reads: int
) -> dict[Exon, Exon]:
    """Find the inner exons that hold an intron which too few reads retain, and give that intron."""
    exons = Counter[Exon]()
    for chain, ends in chains:
        for before, after in pairwise(chain):
            exons[before.stop, after.start] += len(ends) // 2
    starts, retaining = [junction.start for junction in trusted], Counter[Junction]()
    held: dict[Exon, list[Junction]] = {}
    for exon, reads in exons.items():
        for junction in trusted[bisect_left(starts, exon[0]) : bisect_left(starts, exon[1])]:
            if exon[0] < junction.start and junction.stop < exon[1]:
                held.setdefault(exon, []).append(junction)
                retaining[junction] += reads
    return {
        exon: (junction.start, junction.stop)
        for exon, junctions in held.items()
        for junction in junctions
        if retaining[junction] < max(least_reads + junction.roughness(), 1 + NOISE * junction.total)
    }
