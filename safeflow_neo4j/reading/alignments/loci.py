"""Hand the sorted alignments of some files to a pile, one locus at a time."""

from collections.abc import Iterator

from ...base.errors import InputError
from ...base.notes import Notes
from .cursor import CHROMOSOME, END, Cursor

MAX_LOCUS = 1 << 30
READS_PER_PAUSE = 20_000
WIDEST_GAP = 50
"""A gap in coverage of up to this many bases splits neither an exon nor a locus."""


class Loci:
    """A locus goes on for as long as reads, with their introns, overlap or nearly so.

    It has the keys from `first` up to `stop`. A subclass keeps what it needs of each read.
    """

    def __init__(self, cursors: list[Cursor], notes: Notes) -> None:
        self.cursors, self.notes = cursors, notes
        self.unspliced_loci, self.first_unspliced = 0, ""
        self.first = self.stop = self.reads = 0
        self.chromosome = ""
        self.is_open = self.is_spliced = False

    def __iter__(self) -> Iterator[bool]:
        """Read on, and yield True after each locus that has a junction, or False as a pause."""
        while self._fill():
            yield not self.is_open
        self.notes.left_out("locus", "with no junction", self.first_unspliced, self.unspliced_loci)

    def first_base(self) -> int:
        return self.first % CHROMOSOME + 1

    def add(self, cursor: Cursor) -> None:
        raise NotImplementedError

    def clear(self) -> None:
        raise NotImplementedError

    def _fill(self) -> bool:
        self.reads = 0
        while self.is_open or self._open():
            before, gap = self.reads, WIDEST_GAP
            for cursor in self.cursors:
                while cursor.key <= self.stop + gap and self.reads < READS_PER_PAUSE:
                    self._take(cursor)
            if self.reads == READS_PER_PAUSE:
                return True
            if self.reads == before:
                self.is_open = False
                if self.is_spliced:
                    return True
                self.unspliced_loci += 1
                if not self.first_unspliced:
                    self.first_unspliced = f"{self.chromosome}:{self.first_base()}"
        return False

    def _open(self) -> bool:
        self.first = END
        for cursor in self.cursors:
            if cursor.key < self.first:
                self.first, self.chromosome = cursor.key, cursor.chromosome
        self.clear()
        self.stop, self.is_open, self.is_spliced = self.first, self.first != END, False
        return self.is_open

    def _take(self, cursor: Cursor) -> None:
        self.reads += 1
        self.stop = max(self.stop, cursor.bounds[cursor.bound_count - 1])
        if self.stop - self.first > MAX_LOCUS:
            raise InputError(f"{cursor.notes.source}: a locus is longer than {MAX_LOCUS:,} bases")
        self.is_spliced |= cursor.bound_count > 2
        self.add(cursor)
        cursor.advance()
