"""Our style and favourites, as files that Neo4j Browser imports."""

import os
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from ..base.errors import InputError
from ..store.queries.named_queries import queries
from ..writing.destination import write_blocks

STYLE = "safeflow.grass"
FAVOURITES = "safeflow-favourites.zip"


def export_browser_files(folder: str | os.PathLike[str]) -> list[Path]:
    """Write the style and the named queries as favourites. Drop them on Browser to import them."""
    archive = BytesIO()
    with ZipFile(archive, "w") as favourites:
        for query in queries():
            favourites.writestr(f"safeflow/{query.name}.cypher", query.cypher)
    style = files("safeflow_neo4j.cypher").joinpath(STYLE).read_bytes()
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {os.fspath(folder)}: {error.strerror}") from None
    contents = {Path(folder, STYLE): style, Path(folder, FAVOURITES): archive.getvalue()}
    for path, content in contents.items():
        write_blocks([content], path)
    return list(contents)
