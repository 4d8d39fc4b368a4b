"""Neo4j Browser's jar with our pages added. Neo4j serves /browser/ from one jar alone."""

import hashlib
import json
import re
import secrets
import shutil
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile, is_zipfile

PREFIX = "safeflow-browser-"
START_PAGE = "start.html"


def with_our_pages(jars: list[Path], cache: Path, home: Path) -> list[Path]:
    """Return the class path with a copy in place of Browser's jar, or as it is if that fails."""
    pages = _pages()
    # The cache may be read-only, and Neo4j's web server cannot serve from just any path.
    folders = [cache, home] if re.fullmatch(r"[\w/.-]+", str(home), re.ASCII) else [cache]
    for at, original in enumerate(jars):
        for folder in folders if original.name.startswith("neo4j-browser-") else ():
            digest = hashlib.sha256(repr((original.name, pages)).encode()).hexdigest()
            copy = folder / f"{PREFIX}{digest[:16]}.jar"
            with suppress(OSError):
                if not is_zipfile(copy):
                    _build(original, pages, copy)
                return [*jars[:at], copy, *jars[at + 1 :]]
    return jars


def _pages() -> dict[str, str]:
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


def _build(original: Path, pages: dict[str, str], copy: Path) -> None:
    draft = copy.with_suffix(f".{secrets.token_hex(4)}.part")
    try:
        shutil.copyfile(original, draft)
        with ZipFile(draft, "a") as jar:
            for name, text in pages.items():
                jar.writestr(f"browser/{name}", text)
        draft.replace(copy)
    finally:
        draft.unlink(missing_ok=True)
