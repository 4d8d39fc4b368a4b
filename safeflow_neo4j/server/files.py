"""Lock, write and hash files that other processes share, and explain the disk's errors."""

import errno
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from ..base.errors import DatabaseError
from ..base.progress import Progress


@contextmanager
def locked(folder: Path, waiting_stage: str, progress: Progress) -> Iterator[None]:
    """Hold the folder's lock. The operating system releases it if its holder dies."""
    lock = FileLock(folder / "safeflow.lock")
    while not lock.is_locked:
        try:
            lock.acquire(timeout=0.5)
        except Timeout:
            progress(waiting_stage, 0, None)
    try:
        yield
    finally:
        lock.release()


def write_private(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Write a file that only its owner can read, and that nobody sees half-written."""
    partial = path.with_name(f"{path.name}.part")
    try:
        with open(partial, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.write(text.encode(encoding, errors="surrogateescape"))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()


def sha256_of(path: Path) -> str | None:
    with suppress(FileNotFoundError), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
    return None


@contextmanager
def explaining_failures(folder: Path, *, moved_by: str) -> Iterator[None]:
    """Turn an `OSError` into advice. `moved_by` is the environment variable for the folder."""
    try:
        yield
    except OSError as error:
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT)
        fix = "free some space" if is_full else "make it a folder that you can write to"
        raise DatabaseError(
            f"cannot use {folder}: {error.strerror or error}; "
            f"{fix}, or set {moved_by} to another folder"
        ) from error
