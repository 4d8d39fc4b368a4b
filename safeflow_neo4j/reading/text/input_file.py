"""Open a file or a stream, however it was compressed."""

from __future__ import annotations

import io
import os
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from importlib import import_module
from typing import IO, Any

from ...base.errors import InputError
from ...base.notes import Notes
from ...base.progress import Progress, silent
from ..options import ReadingOptions, Source
from .decoding import MAX_LINE_CHARACTERS, DecodedText

HEAD_BYTES = 4096
SAMPLE_LINES = 500
COMPRESSORS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
BLOCK_BYTES = 1 << 20


class RawBytes(io.RawIOBase):
    """A file's bytes before decompression. Closing this wrapper leaves the caller's file open.

    `position` counts the bytes read. `size` is None unless the file is a regular one.
    """

    def __init__(self, file: IO[Any]) -> None:
        self.file = file
        self._unread = memoryview(b"")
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
        size, data = min(len(data), len(buffer)), memoryview(data)
        buffer[:size], self._unread = data[:size], data[size:]
        if self.position < BLOCK_BYTES:
            self._beginning += data[:size]
        self.position += size
        return size

    def from_the_start(self) -> Iterator[bytes]:
        """Yield all bytes from the first, even of a pipe. Only the head may have been read."""
        assert len(self._beginning) == self.position
        yield bytes(self._beginning)
        yield from iter(lambda: self.read(BLOCK_BYTES) or b"", b"")


def source_label(source: Source) -> str:
    """Name a source in messages."""
    if source == "-":
        return "standard input"
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    return str(getattr(source, "name", "the input"))


def dataset_name(source: object) -> str:
    """Name a dataset after its file.

    >>> dataset_name("data/mouse.corrected.grp.gz")
    'mouse.corrected'
    """
    if isinstance(source, list | tuple) and len(source) == 1:
        source = source[0]
    if not isinstance(source, str | os.PathLike) or source == "-":
        raise InputError("this input has no one file to be named after; name it with --dataset")
    from pathlib import PurePath

    path = PurePath(source)
    return (path.with_suffix("") if path.suffix in (".gz", ".bz2", ".xz") else path).stem


class InputFile:
    """An open input. Any format may look at its beginning; one may then read it."""

    def __init__(
        self,
        source: Source,
        options: ReadingOptions,
        progress: Progress,
        notes: Notes,
        stack: ExitStack,
    ) -> None:
        self.label = source_label(source)
        self.notes = notes.about(self.label)
        self.options = options
        self.progress = progress
        self.raw = RawBytes(_open(source, stack))
        self._stream = _decompressed(io.BufferedReader(self.raw), stack)
        self.head = self._stream.peek(HEAD_BYTES)[:HEAD_BYTES]
        """The first bytes, once decompressed."""

    @cached_property
    def start(self) -> str:
        """The first block of text. A file that is not text is refused here."""
        return self.text.start()

    @cached_property
    def sample(self) -> list[str]:
        """The first lines of the `start`, without their ends."""
        return self.start.split("\n", SAMPLE_LINES)[:SAMPLE_LINES]

    def blocks(self, longest_line: int = MAX_LINE_CHARACTERS) -> Iterator[bytes]:
        """Yield whole lines in UTF-8, each ending in a bare newline."""
        for block in self.text.blocks(longest_line):
            self.progress("reading", self.raw.position, self.raw.size)
            yield block

    def lines(self) -> Iterator[str]:
        """Yield the lines, without their ends."""
        for block in self.blocks():
            yield from block.decode().split("\n")[:-1]

    @cached_property
    def text(self) -> DecodedText:
        return DecodedText(self._stream, self.options.get("encoding"), self.notes)


@contextmanager
def opened(
    source: Source, options: ReadingOptions, progress: Progress = silent, notes: Notes | None = None
) -> Iterator[InputFile]:
    """Open a source, and explain whatever goes wrong with it while it is open."""
    with explained(source_label(source)), ExitStack() as stack:
        file = InputFile(source, options, progress, notes or Notes(), stack)
        stack.callback(file.notes.flush)
        yield file


@contextmanager
def explained(label: str) -> Iterator[None]:
    try:
        yield
    except EOFError:
        raise InputError(f"{label}: the compressed file is cut short; fetch it again") from None
    except _read_errors() as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{label}: cannot be read: {cause}") from None


def _read_errors() -> tuple[type[Exception], ...]:
    from lzma import LZMAError

    return OSError, zlib.error, LZMAError


def _open(source: Source, stack: ExitStack) -> IO[Any]:
    if source == "-":
        return sys.stdin.buffer
    if isinstance(source, str | os.PathLike):
        return stack.enter_context(open(source, "rb"))  # noqa: PTH123
    return source


def _decompressed(file: io.BufferedReader[Any], stack: ExitStack) -> io.BufferedReader[Any]:
    for magic, module in COMPRESSORS.items():
        if file.peek(len(magic)).startswith(magic):
            return io.BufferedReader(stack.enter_context(import_module(module).open(file)))
    return file
