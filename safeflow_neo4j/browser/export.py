"""Our style and favourites, as files that Neo4j Browser imports."""

import os
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from ..base.errors import InputError
from ..store.queries.named_queries import queries
from ..writing.destination import write_file

STYLE = "safeflow.grass"
FAVOURITES = "safeflow-favourites.zip"


def export_browser_files(folder: str | os.PathLike[str]) -> list[Path]:
    """Write the files that set up Neo4j Browser on a server that safeflow does not manage.

    Drop the files on Browser's window to import them.

    Args:
        folder: Where to write the files. It is created if needed, and earlier copies are replaced.

    Returns:
        The paths of two files: the style, and a ZIP archive of the named queries as favourites.

    Raises:
        InputError: If the folder cannot be created, or a file cannot be written.
    """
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
        write_file([content], path)
    return list(contents)
