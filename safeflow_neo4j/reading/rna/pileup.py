"""Pile sorted alignments up, one locus at a time. This loop sees every read."""

from collections.abc import Iterator

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.arrays import NONE, int64s, resized
from ...graphs.genome.regions import BLANK, MINUS, PLUS, Region
from .coverage import Coverage
from .cursor import CHROMOSOME, END, Cursor

PAIRED = 0x1
ON_PLUS, ON_MINUS, ON_BLANK = 1, 2, 4
"""Bits for the coverages on which a read counts."""
MAX_LOCUS = 1 << 30
READS_PER_PAUSE = 20_000
WIDEST_GAP = 50
"""A gap in coverage of up to this many bases does not split an exon."""


class Pileup:
    """A locus goes on for as long as reads, with their introns, overlap or nearly so.

    It has a coverage for each strand, and one for reads that show none. An unspliced read that
    shows none counts on all three. Where two mates overlap, their fragment counts once.

    A read that waits for such a mate is kept in `waiting`, at the place that its cursor has for its
    name: first its coverages, then the number of its bounds, and then those.
    """

    def __init__(self, cursors: list[Cursor], notes: Notes) -> None:
        self.cursors, self.notes = cursors, notes
        self.unspliced_loci, self.first_unspliced = 0, ""
        self.plus, self.minus, self.blank = Coverage(), Coverage(), Coverage()
        self.first = self.stop = self.reads = 0
        self.chromosome = ""
        self.is_open = False
        self.waiting, self.waiting_size, self.waiting_reads = int64s(1024), 0, 0

    def loci(self) -> Iterator[bool]:
        """Read on, and yield True after each locus that has a junction, or False as a pause."""
        while self._fill():
            yield not self.is_open
        self.notes.left_out("locus", "with no junction", self.first_unspliced, self.unspliced_loci)

    def coverages(self) -> Iterator[tuple[Region, Coverage, list[tuple[int, int]]]]:
        """Yield the locus on each strand that has junctions, its coverage, and what is covered."""
        start, end = self.first % CHROMOSOME + 1, self.stop % CHROMOSOME
        has_strand = self.plus.junctions or self.minus.junctions
        for strand in [PLUS, MINUS] if has_strand else [BLANK]:
            coverage = self._coverage(strand)
            if coverage.junctions:
                coverage.accumulate()
                region = Region(self.chromosome, start, end, chr(strand))
                yield region, coverage, coverage.stretches(WIDEST_GAP)

    def _fill(self) -> bool:
        self.reads = 0
        while self.is_open or self._open():
            before = self.reads
            for cursor in self.cursors:
                while cursor.key <= self.stop + WIDEST_GAP and self.reads < READS_PER_PAUSE:
                    self.reads += 1
                    self._add(cursor)
                    cursor.advance()
            if self.reads == READS_PER_PAUSE:
                return True
            if self.reads == before:
                self.is_open = False
                if self.plus.junctions or self.minus.junctions or self.blank.junctions:
                    return True
                self.unspliced_loci += 1
                if not self.first_unspliced:
                    self.first_unspliced = f"{self.chromosome}:{self.first % CHROMOSOME + 1}"
        return False

    def _open(self) -> bool:
        self.first, self.waiting_reads = END, 0
        for cursor in self.cursors:
            cursor.first_mates.clear()
            if cursor.key < self.first:
                self.first, self.chromosome = cursor.key, cursor.read.reference_name
        self.plus.clear()
        self.minus.clear()
        self.blank.clear()
        self.stop, self.is_open = self.first, self.first != END
        return self.is_open

    def _add(self, cursor: Cursor) -> None:
        self.stop = max(self.stop, cursor.bounds[cursor.bound_count - 1])
        if self.stop - self.first > MAX_LOCUS:
            raise InputError(f"{cursor.notes.source}: a locus is longer than {MAX_LOCUS:,} bases")
        coverages = _coverages_of(cursor, cursor.bound_count > 2)
        for at in range(0, cursor.bound_count, 2):
            self._add_block(coverages, cursor.bounds[at], cursor.bounds[at + 1], 1)
            if at:
                self._add_junction(coverages, cursor.bounds[at - 1], cursor.bounds[at], 1)
        if cursor.flag & PAIRED:
            self._match_mates(cursor, coverages)

    def _match_mates(self, cursor: Cursor, coverages: int) -> None:
        """Keep a read whose mate starts within it, or take back what it shares with a kept one."""
        mate_start = cursor.read.next_reference_start
        mate_key, mate = cursor.origin + mate_start, NONE
        if mate_key <= cursor.key and self.waiting_reads:
            mate = cursor.first_mates.pop(cursor.read.query_name, NONE)
        if mate != NONE:
            self.waiting_reads -= 1
            self._take_back(cursor, coverages & self.waiting[mate], mate)
        elif cursor.key <= mate_key < cursor.bounds[cursor.bound_count - 1]:
            self._keep(cursor, coverages)

    def _keep(self, cursor: Cursor, coverages: int) -> None:
        place = self.waiting_size if self.waiting_reads else 0
        self.waiting_size = place + 2 + cursor.bound_count
        if self.waiting_size > len(self.waiting):
            self.waiting = resized(self.waiting, 2 * self.waiting_size)
        self.waiting[place], self.waiting[place + 1] = coverages, cursor.bound_count
        for at in range(cursor.bound_count):
            self.waiting[place + 2 + at] = cursor.bounds[at]
        cursor.first_mates[cursor.read.query_name] = place
        self.waiting_reads += 1

    def _take_back(self, cursor: Cursor, coverages: int, mate: int) -> None:
        their_last_stop = END
        for other in range(mate + 2, mate + 2 + self.waiting[mate + 1], 2):
            their_start, their_stop = self.waiting[other], self.waiting[other + 1]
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

    def _coverage(self, strand: int) -> Coverage:
        return self.plus if strand == PLUS else self.minus if strand == MINUS else self.blank


def _coverages_of(cursor: Cursor, is_spliced: bool) -> int:
    """Return the bits of the coverages on which the cursor's read counts."""
    if is_spliced:
        strand = cursor.strands.of_spliced(cursor.read, cursor.flag)
        return ON_PLUS if strand == PLUS else ON_MINUS if strand == MINUS else ON_BLANK
    strand = cursor.strands.of_unspliced(cursor.read, cursor.flag)
    if strand == BLANK:
        return ON_PLUS | ON_MINUS | ON_BLANK
    own = ON_PLUS if strand == PLUS else ON_MINUS
    return own if cursor.strands.is_stranded else own | ON_BLANK
