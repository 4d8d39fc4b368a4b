"""Number a graph's vertices by name, without making a Python string of each."""

from .._errors import InputError
from .arrays import NONE, int32s, int64s, octets, resized
from .batch import MAX_NAME_BYTES

FIRST_SLOTS = 64


class NameTable:
    """A hash table with linear probing over names that lie end to end in `text`."""

    def __init__(self) -> None:
        self.text = octets(1024)
        self.starts = int64s(FIRST_SLOTS)
        self.codes = int32s(FIRST_SLOTS)
        self.slots = int32s(FIRST_SLOTS)
        self.clear()

    def clear(self) -> None:
        """Forget all names. The memory is kept, and only as much is touched as is used again."""
        self.count = 0
        self._rehash(FIRST_SLOTS)

    def name(self, vertex: int) -> str:
        return bytes(self.text[self.starts[vertex] : self.starts[vertex + 1]]).decode()

    def number(self, line: bytes, start: int, stop: int) -> int:
        """Return the number of the name `line[start:stop]`; a new name gets the next one."""
        code = 0x011C9DC5
        for at in range(start, stop):
            code = ((code ^ line[at]) * 0x01000193) & 0x7FFFFFFF  # FNV-1a, cut to 31 bits
        slot = code & self.mask
        while self.slots[slot] != NONE:
            vertex = self.slots[slot]
            if self.codes[vertex] == code and self._is_named(vertex, line, start, stop):
                return vertex
            slot = (slot + 1) & self.mask

        vertex = self.count
        self._append(line, start, stop)
        self.codes[vertex] = code
        self.slots[slot] = vertex
        if 2 * self.count > self.mask:
            self._rehash(2 * (self.mask + 1))
        return vertex

    def _is_named(self, vertex: int, line: bytes, start: int, stop: int) -> bool:
        known = self.starts[vertex]
        if self.starts[vertex + 1] - known != stop - start:
            return False
        while start < stop and self.text[known] == line[start]:
            known += 1
            start += 1
        return start == stop

    def _append(self, line: bytes, start: int, stop: int) -> None:
        if stop - start > MAX_NAME_BYTES:
            raise InputError(f"a vertex name is longer than {MAX_NAME_BYTES:,} bytes")
        end = self.starts[self.count]
        if end + stop - start > len(self.text):
            self.text = resized(self.text, 2 * (end + stop - start))
        for at in range(start, stop):
            self.text[end] = line[at]
            end += 1
        self.count += 1
        self.starts[self.count] = end

    def _rehash(self, size: int) -> None:
        if size > len(self.slots):
            self.slots = int32s(size)
            self.codes = resized(self.codes, size // 2)
            self.starts = resized(self.starts, size // 2 + 1)
        self.mask = size - 1
        for slot in range(size):
            self.slots[slot] = NONE
        for vertex in range(self.count):
            slot = self.codes[vertex] & self.mask
            while self.slots[slot] != NONE:
                slot = (slot + 1) & self.mask
            self.slots[slot] = vertex
