"""Pile sorted alignments up, one locus at a time. This loop sees every read."""

from collections.abc import Iterator
from typing import Any

from ...base.errors import InputError
from ...graphs.genome.regions import BLANK, MINUS, PLUS, Region
from .coverage import Coverage
from .read_strands import ReadStrands

UNUSED = 0x4 | 0x100 | 0x200 | 0x800
"""The flags of alignments that are unmapped, secondary, failed or supplementary."""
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

    def __init__(self, label: str, reads: Any, ranks: dict[str, int], strands: ReadStrands) -> None:
        self.label, self.reads, self.ranks, self.strands = label, iter(reads), ranks, strands
        self.read: Any = None
        self.flag, self.reference, self.origin, self.key = 0, -1, 0, 0
        self.advance()

    def advance(self) -> None:
        for read in self.reads:
            self.flag = read.flag
            if self.flag & UNUSED:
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

    def _unsorted(self, read: Any) -> InputError:
        here, before = (f"{r.reference_name}:{r.reference_start + 1}" for r in (read, self.read))
        return InputError(
            f"{self.label}: it is not sorted by coordinate, since {here} comes after {before};"
            " sort it with `samtools sort`"
        )


class Pileup:
    """A locus goes on for as long as reads, with their introns, overlap or nearly so.

    It has a coverage for each strand, and one for reads that show none. An unspliced read that
    shows none counts on all three.
    """

    def __init__(self, cursors: list[Cursor]) -> None:
        self.cursors = cursors
        self.plus, self.minus, self.blank = Coverage(), Coverage(), Coverage()
        self.first = self.stop = self.reads = 0
        self.chromosome = ""
        self.is_open = False

    def loci(self) -> Iterator[bool]:
        """Read on, and yield True after each locus that has a junction, or False as a pause."""
        while self._fill():
            yield not self.is_open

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
                    self._add(cursor)
                    cursor.advance()
            if self.reads == READS_PER_PAUSE:
                return True
            if self.reads == before:
                self.is_open = False
                if self.plus.junctions or self.minus.junctions or self.blank.junctions:
                    return True
        return False

    def _open(self) -> bool:
        self.first = END
        for cursor in self.cursors:
            if cursor.key < self.first:
                self.first, self.chromosome = cursor.key, cursor.read.reference_name
        self.plus.clear()
        self.minus.clear()
        self.blank.clear()
        self.stop, self.is_open = self.first, self.first != END
        return self.is_open

    def _add(self, cursor: Cursor) -> None:
        self.reads += 1
        start = stop = cursor.key - self.first
        coverage = None
        for operation, length in cursor.read.cigartuples or ():
            if operation in (MATCH, DELETION, EQUAL, MISMATCH):
                stop += length
            elif operation == SKIP and length:
                if coverage is None:
                    coverage = self._coverage(cursor.strands.of_spliced(cursor.read, cursor.flag))
                if start < stop:
                    coverage.add_block(start, stop)
                    coverage.add_junction(stop, stop + length)
                start = stop = stop + length
            if stop > MAX_LOCUS:
                raise InputError(f"{cursor.label}: a locus is longer than {MAX_LOCUS:,} bases")
        self.stop = max(self.stop, self.first + stop)
        if start < stop:
            strand = cursor.strands.of_unspliced(cursor.flag)
            if coverage is None and strand == BLANK:
                self.plus.add_block(start, stop)
                self.minus.add_block(start, stop)
            if coverage is None:
                coverage = self._coverage(strand)
            coverage.add_block(start, stop)

    def _coverage(self, strand: int) -> Coverage:
        return self.plus if strand == PLUS else self.minus if strand == MINUS else self.blank
