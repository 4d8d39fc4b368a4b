"""Number a graph's vertices by name, without making a Python string of each."""

from ..base.errors import InputError
from .arrays import NONE, grown, int32s, int64s, resized, uint8s
from .batch import MAX_NAME_BYTES

ZERO, NINE = b"09"
SMALL_NUMBERS = 1 << 22
FIRST_SLOTS = 64
STRIDE = 17
"""The step from a taken slot to the next one to try. An odd step reaches every slot."""


class NameTable:
    """The names of one graph's vertices, stored end to end in `text`.

    Most names are small numbers, which index `by_value` directly. Their entry in `codes` is the
    number's complement. Any other name has its hash there, and goes into the hash table `slots`.
    A slot holds the hash above the vertex, so that a wrong slot costs no second trip to memory.
    """

    def __init__(self) -> None:
        self.count = 0
        self.text = uint8s(1024)
        self.starts = int64s(FIRST_SLOTS + 1)
        self.codes = int32s(FIRST_SLOTS)
        self.by_value = int32s(FIRST_SLOTS)  # plus one, so that zero is no vertex
        self.hashed = 0
        self.slots = int64s(0)
        self._rehash(FIRST_SLOTS)

    def clear(self) -> None:
        """Forget all names. The memory is kept, and only as much is touched as was used."""
        for vertex in range(self.count):
            if self.codes[vertex] < 0:
                self.by_value[~self.codes[vertex]] = 0
        self.count = 0
        if self.hashed:
            self.hashed = 0
            self._rehash(FIRST_SLOTS)

    def name(self, vertex: int) -> str:
        return bytes(self.text[self.starts[vertex] : self.starts[vertex + 1]]).decode()

    def joined(self) -> bytes:
        return memoryview(self.text)[: self.starts[self.count]].tobytes()

    def all(self) -> list[str]:
        text = self.joined()
        return [text[self.starts[v] : self.starts[v + 1]].decode() for v in range(self.count)]

    def number(self, line: bytes, start: int, stop: int) -> int:
        """Return the number of the name `line[start:stop]`; a new name gets the next one."""
        value, at = 0, start
        while at < stop and ZERO <= line[at] <= NINE and value < SMALL_NUMBERS:
            value = 10 * value + line[at] - ZERO
            at += 1
        if at < stop:
            return self._number_by_hash(line, start, stop)
        return self.number_of_digits(value, line, start, stop)

    def number_of_digits(self, value: int, line: bytes, start: int, stop: int) -> int:
        """Like `number`, for a name that is known to be the digits of `value`."""
        if value >= SMALL_NUMBERS or (line[start] == ZERO and stop - start > 1):
            return self._number_by_hash(line, start, stop)
        if value >= len(self.by_value):
            self.by_value = resized(self.by_value, min(2 * value, SMALL_NUMBERS))
        if not self.by_value[value]:
            self._append(line, start, stop, ~value)
            self.by_value[value] = self.count
        return self.by_value[value] - 1

    def _number_by_hash(self, line: bytes, start: int, stop: int) -> int:
        code = 0x011C9DC5
        for at in range(start, stop - 1):
            code = ((code ^ line[at]) * 0x01000193) & 0x3FFFFFFF  # FNV-1a, cut to 30 bits
        # Names that differ only in their last character, as neighbours do, share a cache line.
        code = (code ^ (code >> 15)) + line[stop - 1]
        slot = code & self.mask
        while self.slots[slot] != NONE:
            vertex = self.slots[slot] & 0xFFFFFFFF
            if self.slots[slot] >> 32 == code and self._is_named(vertex, line, start, stop):
                return vertex
            slot = (slot + STRIDE) & self.mask

        self._append(line, start, stop, code)
        self.slots[slot] = code << 32 | self.count - 1
        self.hashed += 1
        if 2 * self.hashed > self.mask:
            self._rehash(2 * (self.mask + 1))
        return self.count - 1

    def _is_named(self, vertex: int, line: bytes, start: int, stop: int) -> bool:
        known = self.starts[vertex]
        if self.starts[vertex + 1] - known != stop - start:
            return False
        while start < stop and self.text[known] == line[start]:
            known += 1
            start += 1
        return start == stop

    def _append(self, line: bytes, start: int, stop: int, code: int) -> None:
        if stop - start > MAX_NAME_BYTES:
            raise InputError(f"a vertex name is longer than {MAX_NAME_BYTES:,} bytes")
        if self.count == len(self.codes):
            self.codes = resized(self.codes, grown(self.count))
            self.starts = resized(self.starts, len(self.codes) + 1)
        self.codes[self.count] = code
        end = self.starts[self.count]
        if end + stop - start > len(self.text):
            self.text = resized(self.text, grown(end + stop - start))
        for at in range(start, stop):
            self.text[end] = line[at]
            end += 1
        self.count += 1
        self.starts[self.count] = end

    def _rehash(self, size: int) -> None:
        if size > len(self.slots):
            self.slots = int64s(size)
        self.mask = size - 1
        for slot in range(size):
            self.slots[slot] = NONE
        for vertex in range(self.count):
            code = self.codes[vertex]
            if code >= 0:
                slot = code & self.mask
                while self.slots[slot] != NONE:
                    slot = (slot + STRIDE) & self.mask
                self.slots[slot] = code << 32 | vertex
