"""Modified copies of pinned jars. The originals stay as they were downloaded."""

import hashlib
import json
import re
import secrets
import shutil
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from ..files import sha256_of

SLOW_TO_VERIFY = "eclipse-collections-"
MANIFEST = "META-INF/MANIFEST.MF"
SIGNATURES = (".SF", ".RSA")

PREFIX = "safeflow-browser-"
START_PAGE = "start.html"


def without_signatures(jars: list[Path], cache: Path) -> list[Path]:
    """Return the class path with unsigned copies in place of the jars that are slow to verify.

    Verifying their signatures takes a third of Neo4j's start, and keeps their classes out of Java's
    cache. It adds no safety here: Java accepts any signer, and the lock file pins the bytes.
    """
    return [
        _copy_of(jar, f"unsigned-{jar.name}", [cache], _write_unsigned)
        if jar.name.startswith(SLOW_TO_VERIFY)
        else jar
        for jar in jars
    ]


def with_our_pages(jars: list[Path], cache: Path, home: Path) -> list[Path]:
    """Return the class path with Browser's jar replaced by a copy, if the copy can be made.

    Our pages must be in that jar, since Neo4j serves /browser/ from one jar.
    """
    pages = _pages()
    # If the cache is read-only, the copy goes in the home. That needs a plain path, because
    # Neo4j's web server cannot serve from one with unusual characters.
    folders = [cache, home] if re.fullmatch(r"[\w/.-]+", str(home), re.ASCII) else [cache]

    def write(original: Path, copy: Path) -> None:
        shutil.copyfile(original, copy)
        with ZipFile(copy, "a") as jar:
            for name, text in pages.items():
                jar.writestr(f"browser/{name}", text)

    def with_pages(jar: Path) -> Path:
        digest = hashlib.sha256(repr((jar.name, pages)).encode()).hexdigest()
        return _copy_of(jar, f"{PREFIX}{digest[:16]}.jar", folders, write)

    return [with_pages(jar) if jar.name.startswith("neo4j-browser-") else jar for jar in jars]


def _pages() -> dict[str, str]:
    """Return the files to add by name: our pages, and one JSON file of the queries and style."""
    folders = files("safeflow_neo4j") / "browser" / "pages", files("safeflow_neo4j.cypher")
    pages, cypher = (
        {
            file.name: file.read_text(encoding="utf-8")
            for file in sorted(folder.iterdir(), key=lambda file: file.name)
            if file.name.endswith((".html", ".js", ".cypher", ".grass"))
        }
        for folder in folders
    )
    del cypher["schema.cypher"]
    return pages | {"safeflow.json": json.dumps(cypher)}


def _copy_of(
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
