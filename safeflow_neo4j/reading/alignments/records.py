"""Read BAM records in place, as section 4.2 of the SAM specification lays them out.

pysam makes Python objects of each read and of each step of its CIGAR. On deep loci, reading
through it took 1.6 times StringTie's processor time.
"""

from collections.abc import Iterator

from ...base.errors import InputError
from .bam_stream import DAMAGED, NO_HEADER, SHIFT_BITS, SHIFT_TAG

FIXED_BYTES = 32
MAX_RECORD_BYTES = 1 << 29
SIGN_BIT = 1 << 31
CHARACTER, TEXT, HEX, ARRAY = b"AZHB"
VALUE_BYTES = bytes(
    dict(zip(b"AcCsSiIfd", [1, 1, 1, 2, 2, 4, 4, 4, 8], strict=True)).get(kind, 0)
    for kind in range(256)
)
XS, TS, LOWER_TS, DX, CB, UB, RX, CG, SHIFT = (
    int.from_bytes(tag, "little") for tag in f"XS TS ts dx CB UB RX CG {SHIFT_TAG}".encode().split()
)


class Records:
    """One record at a time. It lies in `data` from `start` to `stop`, after its four-byte size.

    Its CIGAR has `steps` numbers of four bytes, from `cigar`. `xs`, `ts` and `lower_ts` are the
    characters of the tags `XS`, `TS` and `ts`. `cell` and `umi` are hashes. A missing tag is 0.
    """

    def __init__(self, blocks: Iterator[bytes], label: str) -> None:
        self.blocks, self.label, self.data = blocks, label, b""
        self.start = self.stop = 0
        self._take(4)
        self._take_sized()
        self.header = self.data[self.start : self.stop]
        self._take(4)
        self.chromosomes: list[str] = []
        for _ in range(self._signed(self.start)):
            self._take_sized()
            self.chromosomes.append(self.data[self.start : self.stop - 1].decode(errors="replace"))
            self._take(4)
        if not self.chromosomes:
            raise InputError(f"{label}: {NO_HEADER}")

    def advance(self) -> bool:
        """Move to the next record, or return false at the end of the file."""
        if self.stop == len(self.data) and not self._read_block():
            return False
        self._take_sized()
        at = self.start
        self._require(at + FIXED_BYTES)
        self.reference, self.position = self._signed(at), self._signed(at + 4)
        self.cigar, self.mapq = at + FIXED_BYTES + self.data[at + 8], self.data[at + 9]
        self.steps, self.flag = self._short(at + 12), self._short(at + 14)
        bases, self.mate_position = self._signed(at + 16), self._signed(at + 24)
        if bases < 0 or self.reference >= len(self.chromosomes):
            raise self._damaged()
        self._read_tags(self.cigar + 4 * self.steps + bases + (bases + 1) // 2)
        return True

    def name(self) -> bytes:
        return self.data[self.start + FIXED_BYTES : self.start + FIXED_BYTES + self._name_bytes()]

    def number(self, at: int) -> int:
        high = self._short(at + 2)
        return high << 16 | self._short(at)

    def _signed(self, at: int) -> int:
        value = self.number(at)
        return value - 2 * (value & SIGN_BIT)

    def _name_bytes(self) -> int:
        return self.data[self.start + 8] - 1

    def _short(self, at: int) -> int:
        return self.data[at] | self.data[at + 1] << 8

    def _read_tags(self, at: int) -> None:
        self.xs = self.ts = self.lower_ts = self.cell = self.umi = 0
        self.is_from_dorado = self.is_duplex_parent = False
        while at < self.stop:
            self._require(at + 4)
            tag, kind, value = self._short(at), self.data[at + 2], at + 3
            at = self._value_end(kind, value)
            if kind == CHARACTER:
                self.xs = self.data[value] if tag == XS else self.xs
                self.ts = self.data[value] if tag == TS else self.ts
                self.lower_ts = self.data[value] if tag == LOWER_TS else self.lower_ts
            elif kind == TEXT:
                if tag == CB:
                    self.cell = self._hash(value, at)
                elif (tag == UB or (tag == RX and not self.umi)) and at - value > 2:  # not "-"
                    self.umi = self._hash(value, at)
            elif tag == CG and kind == ARRAY and VALUE_BYTES[self.data[value]] == 4:
                # A CIGAR of over 65,535 steps is kept here, and its own field is a stand-in.
                self.cigar, self.steps = value + 5, self._signed(value + 1)
            elif tag == SHIFT and at == value + 4:
                self.position += self._short(value) << SHIFT_BITS
                self.mate_position += self._short(value) << SHIFT_BITS
            elif tag in (LOWER_TS, DX):  # Dorado gives both a number
                self.is_from_dorado = True
                self.is_duplex_parent |= tag == DX and self.data[value] == 0xFF
        self._require(at)

    def _value_end(self, kind: int, at: int) -> int:
        if kind in (TEXT, HEX):
            while at < self.stop and self.data[at]:
                at += 1
            at += 1
        elif kind == ARRAY:
            self._require(at + 5)
            at += 5 + VALUE_BYTES[self.data[at]] * self.number(at + 1)
        elif VALUE_BYTES[kind]:
            at += VALUE_BYTES[kind]
        else:
            raise self._damaged()
        self._require(at)
        return at

    def _hash(self, start: int, stop: int) -> int:
        return hash(self.data[start:stop])

    def _require(self, stop: int) -> None:
        if stop > self.stop:
            raise self._damaged()

    def _take_sized(self) -> None:
        self._take(4)
        self._take(self._signed(self.start))

    def _take(self, size: int) -> None:
        """Move `start` and `stop` on to the next `size` bytes."""
        if not 0 <= size <= MAX_RECORD_BYTES:
            raise self._damaged()
        while self.stop + size > len(self.data):
            if not self._read_block():
                raise self._damaged()
        self.start, self.stop = self.stop, self.stop + size

    def _read_block(self) -> bool:
        block = next(self.blocks, b"")
        self.data, self.stop = self.data[self.stop :] + block, 0
        return len(block) > 0

    def _damaged(self) -> InputError:
        return InputError(f"{self.label}: {DAMAGED}")
