"""Write output to a path or an open file."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable
from contextlib import suppress
from typing import IO, Any

from ..base.errors import InputError

Destination = str | os.PathLike[str] | IO[bytes] | IO[str]


def write_blocks(blocks: Iterable[bytes], destination: Destination) -> None:
    """Write blocks of UTF-8. An existing file is replaced only when the new one is complete."""
    if not isinstance(destination, str | os.PathLike):
        _write_to_stream(blocks, destination)
        return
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


def _write_to_stream(blocks: Iterable[bytes], stream: IO[Any]) -> None:
    is_text = isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")
    for block in blocks:
        stream.write(block.decode() if is_text else block)
    stream.flush()
