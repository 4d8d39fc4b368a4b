"""Write output to a path or an open file."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import IO, Any

from ..base.errors import InputError
from ..base.progress import note

Destination = str | os.PathLike[str] | IO[bytes] | IO[str]
COMPRESSED = (".gz", ".bz2", ".xz")
NOT_COMPRESSED = (".bgz", ".lz4", ".zip", ".zst")
GZIP_WINDOW_BITS = 31
"""With this value zlib writes gzip's header, which then holds no file name and no time."""


def write_blocks(blocks: Iterable[bytes], destination: Destination, at_once: bool = False) -> None:
    """Write blocks of UTF-8, compressed if the suffix of a path asks for it.

    With `at_once`, a stream passes each block on without waiting for more.
    """
    if not isinstance(destination, str | os.PathLike):
        _write_to_stream(blocks, destination, at_once)
        return
    if (suffix := _stem_and_suffix(destination)[1]) in COMPRESSED:
        blocks = _compressed(blocks, suffix)
    elif suffix in NOT_COMPRESSED:
        note(f"{destination} will hold plain text; only {', '.join(COMPRESSED)} are compressed")
    write_file(blocks, destination)


def write_file(blocks: Iterable[bytes], destination: str | os.PathLike[str]) -> None:
    """Write bytes as they are. An existing file is replaced only when the new one is complete."""
    from pathlib import Path

    path = Path(destination)
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            with path.open("wb") as stream:
                stream.writelines(blocks)
            return
        path = path.resolve()
        temporary = path.with_name(f".safeflow-{os.urandom(6).hex()}.part")
        try:
            with temporary.open("xb") as file:
                with suppress(FileNotFoundError):
                    temporary.chmod(path.stat().st_mode)
                file.writelines(blocks)
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(destination)}: {error.strerror}") from None


def named_format(destination: Destination) -> str:
    """Return the suffix of a path that says what the file holds.

    >>> named_format("out/Paths.GTF.gz"), named_format("paths")
    ('gtf', '')
    """
    if not isinstance(destination, str | os.PathLike):
        return ""
    stem, suffix = _stem_and_suffix(destination)
    return named_format(stem) if suffix in COMPRESSED else suffix[1:]


def _stem_and_suffix(path: str | os.PathLike[str]) -> tuple[str, str]:
    return os.path.splitext(os.fspath(path).lower())  # noqa: PTH122


def _compressed(blocks: Iterable[bytes], suffix: str) -> Iterator[bytes]:
    import bz2
    import lzma
    import zlib

    compressor: Any = zlib.compressobj(wbits=GZIP_WINDOW_BITS)
    if suffix != ".gz":
        compressor = bz2.BZ2Compressor() if suffix == ".bz2" else lzma.LZMACompressor()
    yield from map(compressor.compress, blocks)
    yield compressor.flush()


def _write_to_stream(blocks: Iterable[bytes], stream: IO[Any], at_once: bool) -> None:
    is_text = isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")
    for block in blocks:
        stream.write(block.decode() if is_text else block)
        if at_once:
            stream.flush()
    stream.flush()
