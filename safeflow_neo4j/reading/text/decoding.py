"""Turn text, however it was saved, into blocks of clean UTF-8 lines."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Callable, Iterator
from typing import Any
from unicodedata import normalize

from ...base.errors import InputError
from ...base.notes import Notes
from .byte_scan import scan_bytes

BLOCK_CHARACTERS = 1 << 18
MAX_LINE_CHARACTERS = 1 << 24
SNIFFED_BYTES = 64

CONTROL_BYTE = rb"[\0-\x08\x0b-\x1f\x7f]"
NOT_WESTERN = rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]"
"""Western text has single accented letters, where other scripts have runs of high bytes."""


class DecodedText:
    """A stream as whole lines, each ending in a bare newline. Its start can be looked at first."""

    def __init__(self, file: io.BufferedReader[Any], encoding: str | None, notes: Notes) -> None:
        encoding = encoding or _marked_encoding(file.peek(SNIFFED_BYTES)[:SNIFFED_BYTES])
        errors = None if encoding else "surrogateescape"
        try:
            self._text = io.TextIOWrapper(file, encoding or "utf-8", errors)
        except LookupError:
            raise InputError(f"{encoding!r} is not the name of a text encoding") from None
        self._notes, self._lines_before = notes, 0
        self._encoding: str | None = None  # undecided for as long as the text is ASCII
        lines, newline, self._unfinished = self._read(self._text.read).rpartition("\n")
        self._first = self._clean(lines + newline) if newline else b""
        self._refuse_binary(self._unfinished.removesuffix("\x1a").encode(errors="replace"))

    def start(self) -> str:
        """Return the first block, whose last line may be cut short."""
        return self._first.decode() + self._unfinished.strip("\ufeff\x1a")

    def blocks(self, longest_line: int = MAX_LINE_CHARACTERS) -> Iterator[bytes]:
        if self._first:
            yield self._first
        block = self._unfinished or self._read(self._text.read)
        while block:
            rest = self._read(self._text.readline, longest_line)
            if len(rest) == longest_line:
                cause = f"is longer than {longest_line:,} characters"
                raise self._error(block.count("\n"), cause)
            yield self._clean(block + rest)
            block = self._read(self._text.read)

    def _read(self, read: Callable[[int], str], characters: int = BLOCK_CHARACTERS) -> str:
        try:
            return read(characters)
        except UnicodeError:
            cause = f"the text is not {self._text.encoding}; save it as UTF-8"
            raise InputError(f"{self._notes.source}: {cause}") from None

    def _clean(self, text: str) -> bytes:
        # Ctrl-Z is the end-of-file mark of DOS.
        block = text.removesuffix("\x1a").encode(errors="surrogateescape")
        lines, is_plain = scan_bytes(block)
        if not is_plain:
            self._refuse_binary(block)
            # Files joined with `cat` have byte-order marks in the middle too.
            text = self._decode(block).replace("\ufeff", "").replace("\xa0", " ")
            block = normalize("NFC", text).encode()  # an accent can be spelled in two ways
        self._lines_before += lines
        return block if block.endswith(b"\n") else block + b"\n"

    def _refuse_binary(self, block: bytes) -> None:
        if control := re.search(CONTROL_BYTE, block):
            cause = f"holds the byte 0x{control[0].hex()}: this is not a text file"
            raise self._error(block.count(b"\n", 0, control.start()), cause)

    def _error(self, lines_into_block: int, cause: str) -> InputError:
        line = self._lines_before + lines_into_block + 1
        return InputError(f"{self._notes.source}: line {line} {cause}")

    def _decode(self, block: bytes) -> str:
        try:
            text = block.decode(self._encoding or "utf-8")
        except UnicodeDecodeError as error:
            has_utf8 = not block.decode(errors="ignore").isascii()
            if self._encoding or has_utf8 or re.search(NOT_WESTERN, block):
                cause = "is not UTF-8; name the file's encoding, as in --encoding cp1251"
                raise self._error(block.count(b"\n", 0, error.start), cause) from None
            self._notes.chose(
                "it is not UTF-8, and was read as {}; --encoding names another",
                "Windows-1252",
                (),
                "--encoding",
            )
            self._encoding = "cp1252"
            return block.decode(self._encoding)
        self._encoding = self._encoding or "utf-8"
        return text


def _marked_encoding(head: bytes) -> str | None:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # Without a mark, UTF-16 shows in Latin text as a zero in every other byte.
    for encoding, high, low in ("utf-16-le", 1, 0), ("utf-16-be", 0, 1):
        if 4 * head[high::2].count(0) > len(head) > 3 and all(head[low::2]):
            return encoding
    return None
