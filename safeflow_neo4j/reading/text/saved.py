"""A file's bytes as they were saved."""

import io
import os
import stat
from collections.abc import Iterator
from typing import IO, Any

BLOCK_BYTES = 1 << 20


class RawBytes(io.RawIOBase):
    """Counts the bytes read, and keeps the wrappers around it from closing a caller's file.

    Only a regular file has a `size`.
    """

    def __init__(self, file: IO[Any]) -> None:
        self.file = file
        self._unread = b""
        self._beginning = bytearray()
        self.position = 0
        try:
            status = os.fstat(file.fileno())
            self.size = status.st_size if stat.S_ISREG(status.st_mode) else None
        except (OSError, AttributeError):
            self.size = None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread or self.file.read(len(buffer))
        if isinstance(data, str):
            data = data.encode(errors="surrogateescape")
        size = min(len(data), len(buffer))
        buffer[:size], self._unread = data[:size], data[size:]
        if self.position < BLOCK_BYTES:
            self._beginning += data[:size]
        self.position += size
        return size

    def from_the_start(self) -> Iterator[bytes]:
        """Yield all bytes, even of a pipe, if no more than its head has been looked at."""
        assert len(self._beginning) == self.position
        yield bytes(self._beginning)
        yield from iter(lambda: self.read(BLOCK_BYTES) or b"", b"")
