"""Scan the unitig FASTA of BCALM 2 and GGCAT, with no object made per link."""

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.amounts import MAX_DIGITS
from ...graphs.arrays import NONE
from ...graphs.assembly import UNKNOWN_OVERLAP
from .records import AssemblyRecords

NEWLINE, SPACE, OPENER, COLON, PLUS, MINUS, LETTER_L, LETTER_N, ZERO, NINE = b"\n >:+-LN09"


class UnitigScanner:
    """A header is `>7 LN:i:33 KC:i:12 km:f:4.0 L:+:12:-`, and the sequence may be wrapped."""

    def __init__(self, parts: AssemblyRecords, holds_sequences: bool, notes: Notes) -> None:
        self.parts, self.notes = parts, notes
        self.links, self.records = parts.links, parts.segment_records
        self.holds_sequences = holds_sequences
        self.line_number = 0
        self.segment = NONE
        self.length = 0
        self.stated_length = 0
        self.pieces: list[bytes] = []

    def scan(self, block: bytes) -> None:
        """Take whole lines. An empty block ends the file."""
        if not block:
            self._close_unitig()
        at = 0
        while at < len(block):
            start = stop = at
            while block[stop] != NEWLINE:
                stop += 1
            at = stop + 1
            self.line_number += 1
            while start < stop and block[start] <= SPACE:
                start += 1
            while start < stop and block[stop - 1] <= SPACE:
                stop -= 1
            if block[start] == OPENER:
                self._close_unitig()
                self._header(block, start + 1, stop)
            elif self.segment != NONE:
                self.length += stop - start
                if self.holds_sequences:
                    self.pieces.append(block[start:stop])
            elif start < stop:
                self.notes.left_out("line", "above the first record", f"line {self.line_number}")

    def _close_unitig(self) -> None:
        if self.segment != NONE:
            if not self.length or self.stated_length not in (0, self.length):
                name = self.links.segment_name(self.segment)
                raise InputError(
                    f"the unitig {name} has {self.length:,} bases, which is not its length; is the"
                    " file cut short?"
                )
            self.parts.lengths.append(self.length)
            if self.holds_sequences:
                self.parts.sequences[self.segment] = b"".join(self.pieces)
        self.segment, self.length, self.stated_length, self.pieces = NONE, 0, 0, []

    def _header(self, block: bytes, at: int, stop: int) -> None:
        tags = []
        while at < stop:
            start = at
            while block[at] > SPACE:
                at += 1
            if at == start:
                at += 1
            elif self.segment == NONE:
                self.segment = self.links.names.number(block, start, at)
            elif block[start] == LETTER_L and block[start + 1] == COLON:
                self._link(block, start, at)
            elif block[start] == LETTER_L and block[start + 1] == LETTER_N:
                self._stated_length(block, start, at)
            else:
                tags.append(block[start:at])
        if self.segment == NONE:
            raise InputError("the unitig has no name")
        self.parts.declared.append(self.segment)
        self.records.add(self.line_number, tags)

    def _stated_length(self, block: bytes, start: int, stop: int) -> None:
        for at in range(start, min(stop, start + MAX_DIGITS)):
            if ZERO <= block[at] <= NINE:
                self.stated_length = 10 * self.stated_length + block[at] - ZERO

    def _link(self, block: bytes, start: int, stop: int) -> None:
        if not (
            stop - start > 6
            and block[start + 3] == block[stop - 2] == COLON
            and block[start + 2] in (PLUS, MINUS)
            and block[stop - 1] in (PLUS, MINUS)
        ):
            raise InputError(f"a link is like L:+:12:-, and not {block[start:stop].decode()[:40]}")
        head = 2 * self.links.names.number(block, start + 4, stop - 2) + (block[stop - 1] == MINUS)
        self.links.add(2 * self.segment + (block[start + 2] == MINUS), head, UNKNOWN_OVERLAP)
