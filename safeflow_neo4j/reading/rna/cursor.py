"""Step through one file's alignments, and turn each CIGAR into the blocks that the read covers."""

from typing import Any

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.arrays import int64s, resized
from .read_strands import ReadStrands

UNMAPPED, SECONDARY, FAILED, DUPLICATE, SUPPLEMENTARY = 0x4, 0x100, 0x200, 0x400, 0x800
MATCH, DELETION, SKIP, EQUAL, MISMATCH, BACK = 0, 2, 3, 7, 8, 9
CHROMOSOME = 1 << 40
"""A base's *key* is its chromosome's rank times this number, plus its position."""
END = 1 << 62


class Cursor:
    """The next read of one file that counts, and the key of its first base.

    The first `bound_count` of the `bounds` are the keys at which its blocks start and stop.
    `first_mates` has the reads that wait for a mate that overlaps them: see `Pileup.waiting`.
    """

    def __init__(
        self, reads: Any, ranks: dict[str, int], library: str | None, min_mapq: int, notes: Notes
    ) -> None:
        self.reads, self.ranks, self.min_mapq, self.notes = iter(reads), ranks, min_mapq, notes
        self.strands = ReadStrands(notes, library)
        self.first_mates: dict[str, int] = {}
        self.unused: dict[str, int] = {}
        self.read: Any = None
        self.bounds, self.bound_count = int64s(64), 0
        self.flag, self.reference, self.origin, self.key, self.duplicates = 0, -1, 0, 0, 0
        self.advance()

    def advance(self) -> None:
        for read in self.reads:
            self.flag = read.flag
            reason = self._flaw(read)
            if reason is None:
                reason = self._move_to(read)
            if reason is None:
                self.duplicates += (self.flag & DUPLICATE) > 0
                return
            if reason not in self.unused:
                self.notes.left_out("alignment", reason, read.query_name)
            self.unused[reason] = self.unused.get(reason, -1) + 1
        self.key = END

    def finish(self) -> None:
        """Report on the whole file. Of each kind of unused read, the first is counted already."""
        self.strands.finish()
        for reason, count in self.unused.items():
            self.notes.left_out("alignment", reason, "", count)
        if self.duplicates:
            self.notes.remark(
                f"alignments that are marked as duplicates count like others: {self.duplicates:,}"
                " in all; `samtools view -F 1024` removes them"
            )

    def _flaw(self, read: Any) -> str | None:
        if self.flag & UNMAPPED:
            return "marked as unmapped"
        if self.flag & SECONDARY:
            return "marked as secondary"
        if self.flag & FAILED:
            return "marked as failing quality checks"
        if self.flag & SUPPLEMENTARY:
            return "marked as supplementary"
        if self.min_mapq and read.mapping_quality < self.min_mapq:
            return "with a quality below --min-mapq"
        return None

    def _move_to(self, read: Any) -> str | None:
        """Take the read's place and blocks, or else return why it has none."""
        reference, position = read.reference_id, read.reference_start
        if reference < 0 or position < 0:
            return "with no position"
        if reference != self.reference:
            rank = self.ranks.setdefault(read.reference_name, len(self.ranks))
            self.reference, self.origin = reference, rank * CHROMOSOME
        if self.origin + position < self.key:
            raise self._unsorted(read)
        self.read, self.key = read, self.origin + position
        return self._find_blocks(read.cigartuples or [])

    def _find_blocks(self, cigar: list[tuple[int, int]]) -> str | None:
        """Skips that have no aligned base between them are one intron."""
        start = stop = self.key
        is_aligned, self.bound_count = False, 0
        for step in cigar:
            operation, length = step
            if operation in (MATCH, DELETION, EQUAL, MISMATCH) and length:
                stop += length
                is_aligned |= operation != DELETION
            elif operation == SKIP and length:
                if is_aligned:
                    self._add_block(start, stop)
                start = stop = stop + length
                is_aligned = False
            elif operation == BACK:
                return "with a CIGAR that steps back"
        if is_aligned:
            self._add_block(start, stop)
        return None if self.bound_count else "with no aligned base"

    def _add_block(self, start: int, stop: int) -> None:
        if self.bound_count == len(self.bounds):
            self.bounds = resized(self.bounds, 2 * self.bound_count)
        self.bounds[self.bound_count] = start
        self.bounds[self.bound_count + 1] = stop
        self.bound_count += 2

    def _unsorted(self, read: Any) -> InputError:
        here, before = (f"{r.reference_name}:{r.reference_start + 1}" for r in (read, self.read))
        return InputError(
            f"{self.notes.source}: it is not sorted by coordinate, since {here} comes after"
            f" {before}; sort it with `samtools sort`"
        )
