"""Which strand a read's transcript is on."""

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.genome.regions import BLANK, MINUS, PLUS
from .records import Records

LIBRARIES = ("rf", "fr", "unstranded")
REVERSED = 0x10
SECOND_MATE = 0x81
"""SAM gives the bit 0x80 a meaning only beside the bit for "paired"."""
EVIDENCE = 2000
"""How many spliced reads are checked for strand tags, and for agreement with `--library`."""


class ReadStrands:
    """The strands of one file's reads. A first or only read is sense in `fr`, antisense in `rf`."""

    def __init__(self, read: Records, notes: Notes, library: str | None) -> None:
        if library is not None and library not in LIBRARIES:
            raise InputError(f"the library {library!r} is not one of {', '.join(LIBRARIES)}")
        self.read, self.notes, self.library = read, notes, library
        self.is_from_dorado = b"\tPN:dorado" in self.read.header
        self.is_stranded, self.first_is_antisense = library in ("rf", "fr"), library == "rf"
        self.spliced = self.tagged = self.disputed = 0

    def of_unspliced(self) -> int:
        return self._by_library(self.read.flag) if self.is_stranded else self._tag()

    def _by_library(self, flag: int) -> int:
        if not self.is_stranded:
            return BLANK
        turns = (
            ((flag & REVERSED) > 0) + (flag & SECOND_MATE == SECOND_MATE) + self.first_is_antisense
        )
        return MINUS if turns % 2 else PLUS

    def of_spliced(self) -> int:
        self.spliced += 1
        by_library = self._by_library(self.read.flag)
        if self.is_stranded and self.spliced > EVIDENCE:
            return by_library
        by_tag = self._tag()
        if by_tag != BLANK:
            self.tagged += 1
            self.disputed += self.is_stranded and by_tag != by_library
        elif self.spliced == EVIDENCE:
            self._require_strands()
        return by_library if self.is_stranded else by_tag

    def finish(self) -> None:
        self._require_strands()
        if 4 * self.disputed > self.tagged:
            self.notes.remark(
                f"the tags of {self.disputed / self.tagged:.0%} of its spliced reads"
                f" contradict --library {self.library}; without that option, the tags count"
            )

    def report_untagged(self) -> None:
        if not self.is_stranded and 0 < self.tagged < self.spliced:
            self.notes.remark(
                f"{self.spliced - self.tagged:,} of {self.spliced:,} spliced reads"
                " show no strand, and are left out where others do"
            )

    def _require_strands(self) -> None:
        if self.library is None and self.spliced and not self.tagged:
            raise InputError(
                f"{self.notes.source}: its spliced reads have no XS, TS or ts tag for their strand;"
                " give --library rf (dUTP, as in TruSeq), fr (as in Iso-Seq) or unstranded"
            )

    def _tag(self) -> int:
        """`XS` and `TS` refer to the genome. `ts` and Dorado's `TS` refer to the read."""
        read = self.read
        if read.xs in (PLUS, MINUS):
            return read.xs
        if read.lower_ts in (PLUS, MINUS):
            return self._on_genome(read.lower_ts)
        if read.ts not in (PLUS, MINUS):
            return BLANK
        return self._on_genome(read.ts) if self.is_from_dorado or read.is_from_dorado else read.ts

    def _on_genome(self, on_read: int) -> int:
        return PLUS + MINUS - on_read if self.read.flag & REVERSED else on_read
