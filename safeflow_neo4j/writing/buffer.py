"""A byte buffer for output, which creates no Python object for a path or a number."""

from ..graphs.arrays import Ints, resized, uint8s
from ..graphs.units import Units
from .escaped_names import EscapedNames

ZERO, POINT = b"0."
MAX_NUMBER_BYTES = 40
FLUSH_BYTES = 1 << 22
SPARE_BYTES = 1 << 16


class Buffer:
    """Compiled, the buffer takes the GIL only to grow, and to round an amount such as 1/3.

    Where a method has an `end` argument, that byte is written after the value.
    """

    def __init__(self, expected: int = 0) -> None:
        self.capacity = min(expected, FLUSH_BYTES) + SPARE_BYTES
        self.data = uint8s(self.capacity)
        self.size = 0

    def is_full(self) -> bool:
        return self.size >= FLUSH_BYTES

    def take(self) -> bytes:
        """Return what has been written, and empty the buffer."""
        written = memoryview(self.data)[: self.size].tobytes()
        self.size = 0
        return written

    def byte(self, value: int) -> None:
        self.make_room(1)
        self.data[self.size] = value
        self.size += 1

    def text(self, text: bytes) -> None:
        """Write a text that holds no zero byte. Compiled, the argument is a C string."""
        length = len(text)
        self.make_room(length)
        self.size = _copy(text, 0, length, self.data, self.size)

    def name(self, names: EscapedNames, number: int) -> None:
        start, stop = names.starts[number], names.starts[number + 1] - 1
        self.make_room(stop - start)
        self.size = _copy(names.text, start, stop, self.data, self.size)

    def name_field(self, names: EscapedNames, number: int, end: int) -> None:
        self.name(names, number)
        self.byte(end)

    def repeat(self, start: int, stop: int) -> None:
        """Write the buffer's own bytes from `start` up to `stop` once more."""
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
        """Write units as `Units.text` does, but faster. `scale` is from `Units.code`."""
        factor = scale if scale > 0 else 1
        while factor % 10 == 0:
            factor //= 10
        if scale < 0:
            self.integer(units)
            for _ in range(-scale if units else 0):
                self.byte(ZERO)
        elif factor == 1:
            self._decimal(units, scale)
        else:
            self._fraction(units, scale)

    def make_room(self, size: int) -> None:
        if self.size + size > self.capacity:
            self._grow(4 * (self.size + size))

    def _grow(self, size: int) -> None:
        self.data, self.capacity = resized(self.data, size), size

    def _fraction(self, units: int, scale: int) -> None:
        self.text(Units(scale).text(units).encode())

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
    """Return where the copy ends. Unlike attributes, the arguments can stay in registers."""
    for at in range(start, stop):
        target[to] = source[at]
        to += 1
    return to
