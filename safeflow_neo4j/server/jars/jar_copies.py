"""Copies of pinned jars that serve us better. The pinned ones stay as they were downloaded."""

import secrets
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from .jar_cache import sha256_of

SLOW_TO_VERIFY = "eclipse-collections-"
MANIFEST = "META-INF/MANIFEST.MF"
SIGNATURES = (".SF", ".RSA")


def copy_of(
    original: Path, name: str, folders: Iterable[Path], write: Callable[[Path, Path], None]
) -> Path:
    """Return the copy in the first folder that has or takes it, or else the original."""
    for folder in folders:
        copy = folder / name
        with suppress(OSError):
            if not _is_whole(copy):
                _make(original, copy, write)
            return copy
    return original


def without_signatures(jars: list[Path], cache: Path) -> list[Path]:
    """Checking them is a third of Neo4j's start, and keeps their classes out of Java's cache.

    They vouch for nothing here: Java accepts any signer, and the lock file pins the bytes.
    """
    return [
        copy_of(jar, f"unsigned-{jar.name}", [cache], _write_unsigned)
        if jar.name.startswith(SLOW_TO_VERIFY)
        else jar
        for jar in jars
    ]


def _is_whole(copy: Path) -> bool:
    return copy.with_suffix(f".{sha256_of(copy)}").exists()


def _make(original: Path, copy: Path, write: Callable[[Path, Path], None]) -> None:
    """An empty file beside the copy has its digest for a suffix."""
    draft = copy.with_suffix(f".{secrets.token_hex(4)}.part")
    try:
        write(original, draft)
        copy.with_suffix(f".{sha256_of(draft)}").touch()
        draft.replace(copy)
    finally:
        draft.unlink(missing_ok=True)


def _write_unsigned(original: Path, copy: Path) -> None:
    with ZipFile(original) as signed, ZipFile(copy, "w", ZIP_DEFLATED, compresslevel=1) as unsigned:
        for name in signed.namelist():
            if name == MANIFEST:  # after its first section come the digests
                unsigned.writestr(name, signed.read(name).partition(b"\r\n\r\n")[0] + b"\r\n")
            elif not name.endswith(SIGNATURES):
                unsigned.writestr(name, signed.read(name))
