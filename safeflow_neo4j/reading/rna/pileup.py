"""Pile the reads of a locus up into counts for each base and junction."""

from collections.abc import Iterator

from ...base.notes import Notes
from ...graphs.genome.regions import BLANK, MINUS, PLUS, Region
from ..alignments.cursor import Cursor
from ..alignments.loci import WIDEST_GAP, Loci
from .coverage import Coverage

PAIRED = 0x1
ON_PLUS, ON_MINUS, ON_BLANK = 1, 2, 4
"""Bits for the coverages on which a read counts."""
FEW_MATES = 1000


class FirstMates:
    """The reads of one file whose mates will start within them, by name.

    Each is a list: the key at which its mate starts, its coverages, and then its bounds.
    """

    def __init__(self) -> None:
        self.waiting: dict[bytes, list[int]] = {}
        self.room = FEW_MATES

    def keep(self, cursor: Cursor, mate_key: int, coverages: int) -> None:
        kept = [mate_key, coverages]
        for at in range(cursor.bound_count):
            kept.append(cursor.bounds[at])
        self.waiting[cursor.read.name()] = kept
        if len(self.waiting) > self.room:
            self._forget_before(cursor.key)

    def _forget_before(self, key: int) -> None:
        self.waiting = {name: kept for name, kept in self.waiting.items() if kept[0] >= key}
        self.room = 2 * len(self.waiting) + FEW_MATES


class Pileup(Loci):
    """A locus has a coverage for each strand, and one for reads that show none.

    An unspliced read that shows none counts on all three. Where two mates overlap, their fragment
    counts once.
    """

    def __init__(self, cursors: list[Cursor], notes: Notes) -> None:
        Loci.__init__(self, cursors, notes)
        self.plus, self.minus, self.blank = Coverage(), Coverage(), Coverage()
        self.first_mates = {cursor: FirstMates() for cursor in cursors}

    def coverages(self) -> Iterator[tuple[Region, Coverage, list[tuple[int, int]]]]:
        """Yield the locus on each strand that has junctions, its coverage, and what is covered."""
        start = self.first_base()
        end = start + self.stop - self.first - 1
        has_strand = self.plus.junctions or self.minus.junctions
        sides = {"+": self.plus, "-": self.minus} if has_strand else {".": self.blank}
        for strand, coverage in sides.items():
            if coverage.junctions:
                coverage.accumulate()
                region = Region(self.chromosome, start, end, strand)
                yield region, coverage, coverage.stretches(WIDEST_GAP)

    def clear(self) -> None:
        self.plus.clear()
        self.minus.clear()
        self.blank.clear()

    def add(self, cursor: Cursor) -> None:
        coverages = _coverages_of(cursor)
        for at in range(0, cursor.bound_count, 2):
            self._add_block(coverages, cursor.bounds[at], cursor.bounds[at + 1], 1)
            if at:
                self._add_junction(coverages, cursor.bounds[at - 1], cursor.bounds[at], 1)
        if cursor.read.flag & PAIRED:
            self._match_mates(cursor, coverages, self.first_mates[cursor])

    def _match_mates(self, cursor: Cursor, coverages: int, first_mates: FirstMates) -> None:
        """Keep a read whose mate starts within it, or take back what it shares with a kept one."""
        mate_key, mate = cursor.origin + cursor.read.mate_position, None
        if mate_key <= cursor.key and first_mates.waiting:
            mate = first_mates.waiting.pop(cursor.read.name(), None)
        if mate is not None and mate[0] >= self.first:
            self._take_back(cursor, coverages & mate[1], mate)
        elif cursor.key <= mate_key < cursor.bounds[cursor.bound_count - 1]:
            first_mates.keep(cursor, mate_key, coverages)

    def _take_back(self, cursor: Cursor, coverages: int, mate: list[int]) -> None:
        their_last_stop = -1
        for other in range(2, len(mate), 2):
            their_start, their_stop = mate[other], mate[other + 1]
            for at in range(0, cursor.bound_count, 2):
                start, stop = cursor.bounds[at], cursor.bounds[at + 1]
                if at and start == their_start and cursor.bounds[at - 1] == their_last_stop:
                    self._add_junction(coverages, their_last_stop, start, -1)
                if max(start, their_start) < min(stop, their_stop):
                    self._add_block(coverages, max(start, their_start), min(stop, their_stop), -1)
            their_last_stop = their_stop

    def _add_block(self, coverages: int, start: int, stop: int, reads: int) -> None:
        start, stop = start - self.first, stop - self.first
        if coverages & ON_PLUS:
            self.plus.add_block(start, stop, reads)
        if coverages & ON_MINUS:
            self.minus.add_block(start, stop, reads)
        if coverages & ON_BLANK:
            self.blank.add_block(start, stop, reads)

    def _add_junction(self, coverages: int, start: int, stop: int, reads: int) -> None:
        start, stop = start - self.first, stop - self.first
        if coverages & ON_PLUS:
            self.plus.add_junction(start, stop, reads)
        if coverages & ON_MINUS:
            self.minus.add_junction(start, stop, reads)
        if coverages & ON_BLANK:
            self.blank.add_junction(start, stop, reads)


def _coverages_of(cursor: Cursor) -> int:
    """Return the bits of the coverages on which the cursor's read counts."""
    if cursor.bound_count > 2:
        strand = cursor.strands.of_spliced()
        return ON_PLUS if strand == PLUS else ON_MINUS if strand == MINUS else ON_BLANK
    strand = cursor.strands.of_unspliced()
    if strand == BLANK:
        return ON_PLUS | ON_MINUS | ON_BLANK
    own = ON_PLUS if strand == PLUS else ON_MINUS
    return own if cursor.strands.is_stranded else own | ON_BLANK
