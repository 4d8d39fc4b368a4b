"""Step through one file's alignments, and turn each CIGAR into the blocks that the read covers."""

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.arrays import int64s, resized
from .read_strands import ReadStrands
from .records import Records

UNMAPPED, SECONDARY, FAILED, DUPLICATE, SUPPLEMENTARY = 0x4, 0x100, 0x200, 0x400, 0x800
SECOND_MATE = 0x80
MATCH, INSERTION, DELETION, SKIP, EQUAL, MISMATCH, BACK = 0, 1, 2, 3, 7, 8, 9
CHROMOSOME = 1 << 40
"""A base's *key* is its chromosome's rank times this number, plus its position."""
END = FAR = 1 << 62
UMIS_REMEMBERED = 2000
"""Copies of a molecule lie close together, and among more reads two UMIs are equal by chance."""


class Cursor:
    """The next read of one file that counts, and the key of its first base.

    The first `bound_count` of the `bounds` are the keys at which its blocks start and stop. Each
    has a `clearance`: its distance from the nearest insertion or deletion in its block.
    """

    def __init__(
        self, read: Records, ranks: dict[str, int], library: str | None, min_mapq: int, notes: Notes
    ) -> None:
        self.read, self.ranks, self.min_mapq, self.notes = read, ranks, min_mapq, notes
        self.strands = ReadStrands(read, notes, library)
        self.unused: dict[str, int] = {}
        self.molecules: set[int] = set()
        self.bounds, self.clearance, self.bound_count = int64s(64), int64s(64), 0
        self.chromosome, self.reference, self.origin, self.key = "", -1, 0, 0
        self.reads = self.bases = self.duplicates = self.copies = 0
        self.advance()

    def advance(self) -> None:
        while self.read.advance():
            reason = self._flaw(self.read.flag)
            if reason is None:
                reason = self._move()
            if reason is None:
                self._count()
                return
            if reason not in self.unused:
                self.notes.left_out("alignment", reason, self.read.name().decode(errors="replace"))
            self.unused[reason] = self.unused.get(reason, -1) + 1
        self.key = END

    def mean_length(self) -> int:
        return self.bases // max(self.reads, 1)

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
        if self.copies:
            self.notes.remark(
                f"alignments that repeat the UMI of another count like others: {self.copies:,} or"
                " more; `umi_tools dedup` keeps one read of each molecule"
            )

    def _flaw(self, flag: int) -> str | None:
        if flag & UNMAPPED:
            return "marked as unmapped"
        if flag & SECONDARY:
            return "marked as secondary"
        if flag & FAILED:
            return "marked as failing quality checks"
        if flag & SUPPLEMENTARY:
            return "marked as supplementary"
        if self.read.is_duplex_parent:
            return "marked as one strand of a duplex read"
        if self.read.mapq < self.min_mapq:
            return "with a quality below --min-mapq"
        return None

    def _count(self) -> None:
        self.reads += 1
        self.duplicates += (self.read.flag & DUPLICATE) > 0
        if self.read.umi and not self.read.flag & SECOND_MATE:
            if len(self.molecules) == UMIS_REMEMBERED:
                self.molecules.clear()
            molecule = self.read.cell ^ self.read.umi >> 1
            self.copies += molecule in self.molecules
            self.molecules.add(molecule)

    def _move(self) -> str | None:
        """Take the read's place and blocks, or else return why it has none."""
        reference, position = self.read.reference, self.read.position
        if reference < 0 or position < 0:
            return "with no position"
        chromosome = self.chromosome
        if reference != self.reference:
            chromosome = self.read.chromosomes[reference]
            rank = self.ranks.setdefault(chromosome, len(self.ranks))
            self.reference, self.origin = reference, rank * CHROMOSOME
        if self.origin + position < self.key:
            raise InputError(
                f"{self.notes.source}: it is not sorted by coordinate, since {chromosome}:"
                f"{position + 1} comes after {self.chromosome}:{self.key % CHROMOSOME + 1};"
                " sort it with `samtools sort`"
            )
        self.chromosome, self.key = chromosome, self.origin + position
        return self._find_blocks()

    def _find_blocks(self) -> str | None:
        """Skips that have no aligned base between them are one intron."""
        start = stop = self.key
        first_indel, last_indel = FAR, -FAR
        is_aligned, self.bound_count = False, 0
        for step in range(self.read.steps):
            packed = self.read.number(self.read.cigar + 4 * step)
            operation, length = packed & 0xF, packed >> 4
            if operation in (MATCH, EQUAL, MISMATCH):
                stop += length
                is_aligned |= length > 0
            elif operation in (INSERTION, DELETION):
                first_indel = min(first_indel, stop)
                stop = last_indel = stop + length * (operation == DELETION)
            elif operation == SKIP and length:
                if is_aligned:
                    self._add_block(start, stop, first_indel, last_indel)
                start = stop = stop + length
                is_aligned, first_indel, last_indel = False, FAR, -FAR
            elif operation == BACK:
                return "with a CIGAR that steps back"
        if is_aligned:
            self._add_block(start, stop, first_indel, last_indel)
        return None if self.bound_count else "with no aligned base"

    def _add_block(self, start: int, stop: int, first_indel: int, last_indel: int) -> None:
        at = self.bound_count
        if at == len(self.bounds):
            self.bounds = resized(self.bounds, 2 * at)
            self.clearance = resized(self.clearance, 2 * at)
        self.bounds[at], self.clearance[at] = start, first_indel - start
        self.bounds[at + 1], self.clearance[at + 1] = stop, stop - last_indel
        self.bound_count += 2
        self.bases += stop - start
