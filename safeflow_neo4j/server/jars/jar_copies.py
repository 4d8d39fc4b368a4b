"""Modified copies of pinned jars. The originals stay as they were downloaded."""

import secrets
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from ..files import sha256_of

SLOW_TO_VERIFY = "eclipse-collections-"
MANIFEST = "META-INF/MANIFEST.MF"
SIGNATURES = (".SF", ".RSA")


def copy_of(
    original: Path, name: str, folders: Iterable[Path], write: Callable[[Path, Path], None]
) -> Path:
    """Return the copy, which `write(original, copy)` makes if it is missing or damaged.

    The copy is in the first of the folders that has it or is writable. If there is no such folder,
    the original is returned.
    """
    for folder in folders:
        copy = folder / name
        with suppress(OSError):
            if not _checksum_marker(copy, copy).exists():
                _make(original, copy, write)
            return copy
    return original


def without_signatures(jars: list[Path], cache: Path) -> list[Path]:
    """Return the class path with unsigned copies in place of the jars that are slow to verify.

    Verifying their signatures takes a third of Neo4j's start, and keeps their classes out of Java's
    cache. It adds no safety here: Java accepts any signer, and the lock file pins the bytes.
    """
    return [
        copy_of(jar, f"unsigned-{jar.name}", [cache], _write_unsigned)
        if jar.name.startswith(SLOW_TO_VERIFY)
        else jar
        for jar in jars
    ]


def _checksum_marker(copy: Path, content: Path) -> Path:
    """Return the empty file beside `copy` whose name records the checksum of `content`."""
    return copy.with_suffix(f".{sha256_of(content)}")


def _make(original: Path, copy: Path, write: Callable[[Path, Path], None]) -> None:
    partial = copy.with_suffix(f".{secrets.token_hex(4)}.part")
    try:
        write(original, partial)
        _checksum_marker(copy, partial).touch()
        partial.replace(copy)
    finally:
        partial.unlink(missing_ok=True)


def _write_unsigned(original: Path, copy: Path) -> None:
    with ZipFile(original) as signed, ZipFile(copy, "w", ZIP_DEFLATED, compresslevel=1) as unsigned:
        for name in signed.namelist():
            if name == MANIFEST:  # Its later sections hold the signed digests.
                unsigned.writestr(name, signed.read(name).partition(b"\r\n\r\n")[0] + b"\r\n")
            elif not name.endswith(SIGNATURES):
                unsigned.writestr(name, signed.read(name))
