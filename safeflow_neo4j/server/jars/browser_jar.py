"""Neo4j Browser's jar with our pages added. Neo4j serves /browser/ from one jar alone."""

import hashlib
import json
import re
import shutil
from functools import partial
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile

from .jar_copies import copy_of

PREFIX = "safeflow-browser-"
START_PAGE = "start.html"


def with_our_pages(jars: list[Path], cache: Path, home: Path) -> list[Path]:
    """Return the class path with a copy in place of Browser's jar, or as it is if that fails."""
    pages = _pages()
    # The cache may be read-only, and Neo4j's web server cannot serve from just any path.
    folders = [cache, home] if re.fullmatch(r"[\w/.-]+", str(home), re.ASCII) else [cache]

    def with_pages(jar: Path) -> Path:
        digest = hashlib.sha256(repr((jar.name, pages)).encode()).hexdigest()
        return copy_of(jar, f"{PREFIX}{digest[:16]}.jar", folders, partial(_write, pages))

    return [with_pages(jar) if jar.name.startswith("neo4j-browser-") else jar for jar in jars]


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


def _write(pages: dict[str, str], original: Path, copy: Path) -> None:
    shutil.copyfile(original, copy)
    with ZipFile(copy, "a") as jar:
        for name, text in pages.items():
            jar.writestr(f"browser/{name}", text)
