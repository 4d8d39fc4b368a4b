"""Scan the unitig FASTA of BCALM 2 and GGCAT."""

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.amounts import MAX_DIGITS
from ...graphs.arrays import NONE
from ...graphs.assembly import UNKNOWN_OVERLAP
from .records import AssemblyRecords

COLON, PLUS, MINUS, ZERO, NINE = b":+-09"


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
        for line in block.splitlines():
            self.line_number += 1
            line = line.strip()
            if line.startswith(b">"):
                self._close_unitig()
                self._header(line[1:].split())
            elif self.segment != NONE:
                self.length += len(line)
                if self.holds_sequences:
                    self.pieces.append(line)
            elif line:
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

    def _header(self, fields: list[bytes]) -> None:
        if not fields:
            raise InputError("the unitig has no name")
        self.segment, tags = self.links.segment(fields[0]), []
        for field in fields[1:]:
            if field.startswith(b"L:"):
                self._link(field)
            elif field.startswith(b"LN"):
                self._stated_length(field)
            else:
                tags.append(field)
        self.parts.declared.append(self.segment)
        self.records.add(self.line_number, tags)

    def _stated_length(self, field: bytes) -> None:
        for byte in field[:MAX_DIGITS]:
            if ZERO <= byte <= NINE:
                self.stated_length = 10 * self.stated_length + byte - ZERO

    def _link(self, field: bytes) -> None:
        last = len(field) - 1
        if not (
            len(field) > 6
            and field[3] == field[last - 1] == COLON
            and field[2] in (PLUS, MINUS)
            and field[last] in (PLUS, MINUS)
        ):
            raise InputError(f"a link is like L:+:12:-, and not {field.decode()[:40]}")
        head = 2 * self.links.names.number(field, 4, last - 1) + (field[last] == MINUS)
        self.links.add(2 * self.segment + (field[2] == MINUS), head, UNKNOWN_OVERLAP)
