"""Add our pages to a copy of Neo4j Browser's jar, since Neo4j serves /browser/ from one jar."""

import hashlib
import json
import re
import shutil
from importlib.resources import files
from pathlib import Path
from zipfile import ZipFile

from .jar_copies import copy_of

PREFIX = "safeflow-browser-"
START_PAGE = "start.html"


def with_our_pages(jars: list[Path], cache: Path, home: Path) -> list[Path]:
    """Return the class path with Browser's jar replaced by the copy, if the copy can be made."""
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
        return copy_of(jar, f"{PREFIX}{digest[:16]}.jar", folders, write)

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
