"""Output that is written byte by byte, with no object made per path."""

from ..graphs.amounts import format_amount
from ..graphs.arrays import Ints, resized, uint8s
from .escaped_names import EscapedNames

ZERO, POINT = b"0."
MAX_NUMBER_BYTES = 40
FLUSH_BYTES = 1 << 22
SPARE_BYTES = 1 << 16


class Buffer:
    """Compiled, it needs the interpreter only to grow, and for `bytes` and endless decimals."""

    def __init__(self, expected: int = 0) -> None:
        self.data = uint8s(min(expected, FLUSH_BYTES) + SPARE_BYTES)
        self.size = 0

    def is_full(self) -> bool:
        return self.size >= FLUSH_BYTES

    def take(self) -> bytes:
        written = memoryview(self.data)[: self.size].tobytes()
        self.size = 0
        return written

    def byte(self, value: int) -> None:
        self.make_room(1)
        self.data[self.size] = value
        self.size += 1

    def text(self, text: bytes) -> None:
        self.part(text, 0, len(text))

    def part(self, text: bytes, start: int, stop: int) -> None:
        self.make_room(stop - start)
        shift = self.size - start
        for at in range(start, stop):
            self.data[shift + at] = text[at]
        self.size += stop - start

    def item(self, texts: EscapedNames, number: int) -> None:
        start, stop = texts.starts[number], texts.starts[number + 1] - 1
        self.make_room(stop - start)
        self.size = _copy(texts.text, start, stop, self.data, self.size)

    def word(self, texts: EscapedNames, number: int, end: int) -> None:
        self.make_room(texts.starts[number + 1] - texts.starts[number])
        self.item(texts, number)
        self.data[self.size] = end
        self.size += 1

    def again(self, start: int, stop: int) -> None:
        """Repeat what was written there."""
        self.make_room(stop - start)
        self.size = _copy(self.data, start, stop, self.data, self.size)

    def field(self, value: int, end: int) -> None:
        self.integer(value)
        self.byte(end)

    def integer(self, value: int) -> None:
        self.make_room(MAX_NUMBER_BYTES)
        last, rest = self.size, value // 10
        while rest > 0:
            last += 1
            rest //= 10
        for at in range(last, self.size - 1, -1):
            self.data[at] = ZERO + value % 10
            value //= 10
        self.size = last + 1

    def amount(self, units: int, scale: int) -> None:
        """Write what `format_amount` would."""
        odd = scale
        while odd % 10 == 0:
            odd //= 10
        if odd == 1:
            self._decimal(units, scale)
        else:
            self._fraction(units, scale)

    def make_room(self, size: int) -> None:
        if self.size + size > len(self.data):
            self._grow(4 * (self.size + size))

    def _grow(self, size: int) -> None:
        self.data = resized(self.data, size)

    def _fraction(self, units: int, scale: int) -> None:
        self.text(format_amount(units, scale).encode())

    def _decimal(self, units: int, scale: int) -> None:
        self.integer(units // scale)
        units %= scale
        if units:
            self.byte(POINT)
        while units:
            scale //= 10
            self.byte(ZERO + units // scale)
            units %= scale


def _copy(source: Ints | bytes, start: int, stop: int, target: Ints, to: int) -> int:
    """Return where the copy ends. As arguments, the views stay in registers."""
    for at in range(start, stop):
        target[to] = source[at]
        to += 1
    return to
