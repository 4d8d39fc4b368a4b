"""Turn a file, however it was compressed and encoded, into blocks of clean UTF-8 lines."""

from __future__ import annotations

import codecs
import io
import os
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from importlib import import_module
from typing import IO, Any

from .._errors import InputError
from .._progress import Progress

Source = str | os.PathLike[str] | IO[bytes] | IO[str]
"""A path, `-` for standard input, or an open file."""

BLOCK_CHARACTERS = 1 << 18
MAX_LINE_CHARACTERS = 1 << 24

COMPRESSORS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
CONTROL_BYTES = bytes([*range(9), *range(11, 32), 127])
SNIFFED_BYTES = 64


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
    if source == "-" or not isinstance(source, str | os.PathLike):
        raise InputError("this input has no one file to be named after; name it with --dataset")
    from pathlib import PurePath

    path = PurePath(source)
    return (path.with_suffix("") if path.suffix in (".gz", ".bz2", ".xz") else path).stem


def read_blocks(source: Source, progress: Progress) -> Iterator[bytes]:
    """Yield whole lines in UTF-8, each ending in a bare newline. Errors do not name the source."""
    try:
        with ExitStack() as stack:
            raw = _Counted(_open(source, stack))
            text = _decoded(_decompressed(io.BufferedReader(raw), stack))
            lines_before = 0
            while block := text.read(BLOCK_CHARACTERS):
                rest = text.readline(MAX_LINE_CHARACTERS)
                if len(rest) == MAX_LINE_CHARACTERS:
                    line = lines_before + block.count("\n") + 1
                    raise InputError(
                        f"line {line} is longer than {MAX_LINE_CHARACTERS:,} characters"
                    )
                clean = _cleaned(block + rest, lines_before)
                lines_before += clean.count(b"\n")
                progress("reading", raw.position, raw.size)
                yield clean
    except EOFError:
        raise InputError("the compressed file is cut short; fetch or copy it again") from None
    except UnicodeError:
        raise InputError("the text is not valid in its encoding; save it as UTF-8") from None
    except _read_errors() as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _read_errors() -> tuple[type[Exception], ...]:
    from lzma import LZMAError

    return OSError, zlib.error, LZMAError


def _open(source: Source, stack: ExitStack) -> IO[Any]:
    if source == "-":
        return sys.stdin.buffer
    if isinstance(source, str | os.PathLike):
        return stack.enter_context(open(source, "rb"))  # noqa: PTH123
    return source


class _Counted(io.RawIOBase):
    """Counts the bytes read, and keeps the wrappers around it from closing a caller's file."""

    def __init__(self, file: IO[Any]) -> None:
        self._file = file
        self._unread = b""
        self.position = 0
        try:
            status = os.fstat(file.fileno())
            self.size = status.st_size if stat.S_ISREG(status.st_mode) else None
        except (OSError, AttributeError):
            self.size = None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread or self._file.read(len(buffer))
        if isinstance(data, str):
            data = data.encode(errors="surrogateescape")
        size = min(len(data), len(buffer))
        buffer[:size], self._unread = data[:size], data[size:]
        self.position += size
        return size


def _decompressed(file: io.BufferedReader[Any], stack: ExitStack) -> io.BufferedReader[Any]:
    for magic, module in COMPRESSORS.items():
        if file.peek(len(magic)).startswith(magic):
            return io.BufferedReader(stack.enter_context(import_module(module).open(file)))
    return file


def _decoded(file: io.BufferedReader[Any]) -> io.TextIOWrapper:
    head = file.peek(SNIFFED_BYTES)[:SNIFFED_BYTES]
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return io.TextIOWrapper(file, "utf-32")
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return io.TextIOWrapper(file, "utf-16")
    # Without a mark, UTF-16 shows in ASCII text as a zero in every other byte.
    for encoding, high, low in ("utf-16-le", 1, 0), ("utf-16-be", 0, 1):
        if len(head) > 3 and not any(head[high::2]) and all(head[low::2]):
            return io.TextIOWrapper(file, encoding)
    return io.TextIOWrapper(file, "utf-8", errors="surrogateescape")


def _cleaned(text: str, lines_before: int) -> bytes:
    if not text.isascii():
        # Files joined with `cat` have byte-order marks in the middle too.
        text = text.replace("\ufeff", "").replace("\xa0", " ")
    text = text.removesuffix("\x1a")  # the end-of-file mark of DOS
    block = text.encode(errors="surrogateescape")
    if len(block.translate(None, CONTROL_BYTES)) < len(block):
        at = next(at for at, byte in enumerate(block) if byte in CONTROL_BYTES)
        line = lines_before + block.count(b"\n", 0, at) + 1
        raise InputError(f"line {line} holds the byte 0x{block[at]:02x}: this is not a text file")
    if not block.isascii():
        try:
            block.decode()
        except UnicodeDecodeError as error:
            line = lines_before + block.count(b"\n", 0, error.start) + 1
            raise InputError(f"line {line} is not UTF-8; save the file as UTF-8") from None
    return block if block.endswith(b"\n") else block + b"\n"
