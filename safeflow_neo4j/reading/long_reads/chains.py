"""Find the chains of junctions that enough reads span from end to end.

A chain's *support* is the number of pieces that hold all of it. The maximal chains with enough
support are kept. So is a shorter chain within them, if enough of its reads run on into an intron
of theirs, and so cannot be parts of them.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..rna.graphs_from_reads import REACH
from .junctions import Chain, Junction
from .pieces import Piece

SHORTER_SHARE = 0.05
"""The share of a chain's support that must run on into an intron, to be more than unspliced RNA."""

Place = tuple[Piece, int]
"""A piece, and the position of a junction in its chain."""


class Isoform(NamedTuple):
    chain: Chain
    start: int
    stop: int
    support: int
    is_shorter: bool = False
    """Whether it lies within another. Its support then counts only the reads that show it."""

    def exons(self) -> list[tuple[int, int]]:
        starts = [self.start, *(junction.stop for junction in self.chain)]
        stops = [*(junction.start for junction in self.chain), self.stop]
        return list(zip(starts, stops, strict=True))


class Chains:
    """The chains of one locus. `places` tells where the pieces have each junction."""

    def __init__(self, pieces: Iterable[Piece], least_reads: int) -> None:
        self._pieces, self._least_reads = list(pieces), least_reads
        self.places: dict[Junction, list[Place]] = {}
        for piece in self._pieces:
            for at, junction in enumerate(piece.chain):
                self.places.setdefault(junction, []).append((piece, at))

    def isoforms(self) -> list[Isoform]:
        found = [isoform for first in self.places for isoform in self._maximal_from(first)]
        holding: dict[Junction, list[Isoform]] = {}
        for isoform in found:
            _file(isoform, holding)
        for piece in sorted(self._pieces, key=lambda piece: -len(piece.chain)):
            if len(piece.whole) >= 2 * self._least_reads and (
                shorter := self._shorter(piece, holding[piece.chain[0]])
            ):
                found.append(shorter)
                _file(shorter, holding)
        return found

    def _maximal_from(self, first: Junction) -> Iterator[Isoform]:
        """Grow chains to the right. One is maximal if it has too little support on both sides."""
        waiting = [(self.places[first], 1)]
        while waiting:
            places, length = waiting.pop()
            support = reads_in(places)
            before = max(map(reads_in, neighbours(places, -1).values()), default=0)
            if support < self._least_reads or before == support:
                continue
            onward = neighbours(places, length).values()
            longer = [own for own in onward if reads_in(own) >= self._least_reads]
            waiting += [(own, length + 1) for own in longer]
            if not longer and before < self._least_reads:
                piece, at = places[0]
                yield _isoform(piece.chain[at : at + length], list(_ends(places, length)), False)

    def _shorter(self, piece: Piece, around: list[Isoform]) -> Isoform | None:
        """Make an isoform of a piece's reads that run past a splice site of each longer one."""
        chain, ends = piece.chain, list(zip(piece.whole[::2], piece.whole[1::2], strict=True))
        for longer in around:
            at = longer.chain.index(chain[0])
            if longer.chain[at : at + len(chain)] == chain:
                before, after = longer.chain[:at], longer.chain[at + len(chain) :]
                ends = [
                    (start, stop)
                    for start, stop in ends
                    if (before and start < before[at - 1].stop - REACH)
                    or (after and stop > after[0].start + REACH)
                ]
        if len(ends) < self._least_reads:
            return None
        places = self.places[chain[0]]
        for steps in range(1, len(chain)):
            places = neighbours(places, steps)[chain[steps]]
        return (
            _isoform(chain, ends, True) if len(ends) >= SHORTER_SHARE * reads_in(places) else None
        )


def reads_in(places: list[Place]) -> int:
    reads = 0
    for piece, _ in places:
        reads += piece.reads
    return reads


def neighbours(places: list[Place], steps: int) -> dict[Junction, list[Place]]:
    """Group places by the junction that comes so many steps to their right, if there is one."""
    groups: dict[Junction, list[Place]] = {}
    for place in places:
        piece, at = place
        if 0 <= at + steps < len(piece.chain):
            groups.setdefault(piece.chain[at + steps], []).append(place)
    return groups


def _file(isoform: Isoform, holding: dict[Junction, list[Isoform]]) -> None:
    for junction in isoform.chain:
        holding.setdefault(junction, []).append(isoform)


def _ends(places: list[Place], length: int) -> Iterator[tuple[int, int]]:
    """Yield the outer ends that each read gives a chain. It may have a splice site there."""
    for piece, at in places:
        chain, starts, stops = piece.chain, piece.ends[::2], piece.ends[1::2]
        yield from zip(
            [chain[at - 1].stop] * piece.reads if at else starts,
            [chain[at + length].start] * piece.reads if at + length < len(chain) else stops,
            strict=True,
        )


def _isoform(chain: Chain, ends: list[tuple[int, int]], is_shorter: bool) -> Isoform:
    """Take the medians of the ends. A moved junction may have passed one, so keep a base."""
    starts, stops = map(sorted, zip(*ends, strict=True))
    start = min(starts[(len(ends) - 1) // 2], chain[0].start - 1)
    stop = max(stops[len(ends) // 2], chain[len(chain) - 1].stop + 1)
    return Isoform(chain, start, stop, len(ends), is_shorter)
