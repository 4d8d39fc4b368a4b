"""Pile sorted alignments up, one locus at a time. This loop sees every read."""

from collections.abc import Iterator
from typing import Any

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.genome.regions import BLANK, MINUS, PLUS, Region
from .coverage import Coverage
from .read_strands import ReadStrands

PAIRED = 0x1
ON_PLUS, ON_MINUS, ON_BLANK = 1, 2, 4
"""Bits for the coverages on which a read counts."""
MATCH, DELETION, SKIP, EQUAL, MISMATCH = 0, 2, 3, 7, 8
CHROMOSOME = 1 << 40
"""A read's sort *key* is its chromosome's rank times this number, plus its position."""
END = 1 << 62
MAX_LOCUS = 1 << 30
READS_PER_PAUSE = 20_000
WIDEST_GAP = 50
"""A gap in coverage of up to this many bases does not split an exon."""


class Cursor:
    """The next read of one file, and its key."""

    def __init__(
        self,
        reads: Any,
        ranks: dict[str, int],
        strands: ReadStrands,
        unused_flags: dict[int, str],
        min_mapq: int,
        notes: Notes,
    ) -> None:
        self.reads, self.ranks, self.strands, self.notes = iter(reads), ranks, strands, notes
        self.unused_flags, self.unused, self.min_mapq = unused_flags, sum(unused_flags), min_mapq
        self.first_mates: dict[str, tuple[int, list[int]]] = {}  # those that their mates overlap
        self.read: Any = None
        self.flag, self.reference, self.origin, self.key = 0, -1, 0, 0
        self.advance()

    def advance(self) -> None:
        for read in self.reads:
            self.flag = read.flag
            if self.flag & self.unused or (self.min_mapq and read.mapping_quality < self.min_mapq):
                self._leave_out(read)
                continue
            reference = read.reference_id
            if reference != self.reference:
                rank = self.ranks.setdefault(read.reference_name, len(self.ranks))
                self.reference, self.origin = reference, rank * CHROMOSOME
            position = read.reference_start
            if self.origin + position < self.key:
                raise self._unsorted(read)
            self.read, self.key = read, self.origin + position
            return
        self.key = END

    def _leave_out(self, read: Any) -> None:
        reason = "with a quality below --min-mapq"
        for flag, meaning in self.unused_flags.items():
            if self.flag & flag:
                reason = meaning
                break
        self.notes.left_out("alignment", reason, read.query_name)

    def _unsorted(self, read: Any) -> InputError:
        here, before = (f"{r.reference_name}:{r.reference_start + 1}" for r in (read, self.read))
        return InputError(
            f"{self.notes.source}: it is not sorted by coordinate, since {here} comes after"
            f" {before}; sort it with `samtools sort`"
        )


class Pileup:
    """A locus goes on for as long as reads, with their introns, overlap or nearly so.

    It has a coverage for each strand, and one for reads that show none. An unspliced read that
    shows none counts on all three. Where two mates overlap, their fragment counts once.
    """

    def __init__(self, cursors: list[Cursor], notes: Notes) -> None:
        self.cursors, self.notes = cursors, notes
        self.unspliced_loci, self.first_unspliced = 0, ""
        self.plus, self.minus, self.blank = Coverage(), Coverage(), Coverage()
        self.first = self.stop = self.reads = 0
        self.chromosome = ""
        self.is_open = False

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
                    bounds = self._bounds(cursor)
                    if bounds:
                        self._add(cursor, bounds)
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
        self.first = END
        for cursor in self.cursors:
            cursor.first_mates.clear()
            if cursor.key < self.first:
                self.first, self.chromosome = cursor.key, cursor.read.reference_name
        self.plus.clear()
        self.minus.clear()
        self.blank.clear()
        self.stop, self.is_open = self.first, self.first != END
        return self.is_open

    def _add(self, cursor: Cursor, bounds: list[int]) -> None:
        stop = self.first + bounds[len(bounds) - 1]
        self.stop = max(self.stop, stop)
        coverages = _coverages_of(cursor, len(bounds) > 2)
        for at in range(0, len(bounds), 2):
            self._add_block(coverages, bounds[at], bounds[at + 1], 1)
            if at:
                self._add_junction(coverages, bounds[at - 1], bounds[at], 1)
        if cursor.flag & PAIRED:
            self._match_mates(cursor, coverages, bounds, stop)

    def _bounds(self, cursor: Cursor) -> list[int]:
        """Return the start and stop of each block. Skips with no aligned base between are one."""
        bounds: list[int] = []
        start = stop = cursor.key - self.first
        is_aligned = False
        for operation, length in cursor.read.cigartuples or ():
            if operation in (MATCH, DELETION, EQUAL, MISMATCH) and length:
                stop += length
                is_aligned |= operation != DELETION
            elif operation == SKIP and length:
                if is_aligned:
                    bounds.append(start)
                    bounds.append(stop)
                start = stop = stop + length
                is_aligned = False
            if stop > MAX_LOCUS:
                label = cursor.notes.source
                raise InputError(f"{label}: a locus is longer than {MAX_LOCUS:,} bases")
        if is_aligned:
            bounds.append(start)
            bounds.append(stop)
        return bounds

    def _match_mates(self, cursor: Cursor, coverages: int, bounds: list[int], stop: int) -> None:
        """Keep a read whose mate starts within it, or take back what it shares with a kept one."""
        read = cursor.read
        mate_key = cursor.origin + read.next_reference_start
        mate = None
        if mate_key <= cursor.key and cursor.first_mates:
            mate = cursor.first_mates.pop(read.query_name, None)
        if mate is not None:
            self._take_back(coverages & mate[0], bounds, mate[1])
        elif cursor.key <= mate_key < stop and read.next_reference_id == cursor.reference:
            cursor.first_mates[read.query_name] = coverages, bounds

    def _take_back(self, coverages: int, ours: list[int], theirs: list[int]) -> None:
        for at in range(0, len(ours), 2):
            for other in range(0, len(theirs), 2):
                start, stop = max(ours[at], theirs[other]), min(ours[at + 1], theirs[other + 1])
                if start < stop:
                    self._add_block(coverages, start, stop, -1)
                if at and other and ours[at - 1 : at + 1] == theirs[other - 1 : other + 1]:
                    self._add_junction(coverages, ours[at - 1], ours[at], -1)

    def _add_block(self, coverages: int, start: int, stop: int, reads: int) -> None:
        if coverages & ON_PLUS:
            self.plus.add_block(start, stop, reads)
        if coverages & ON_MINUS:
            self.minus.add_block(start, stop, reads)
        if coverages & ON_BLANK:
            self.blank.add_block(start, stop, reads)

    def _add_junction(self, coverages: int, start: int, stop: int, reads: int) -> None:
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
