"""The downloaded jars, shared by all of a user's homes."""

from collections.abc import Sequence
from pathlib import Path

import platformdirs

from ...base.progress import Progress
from ..files import explaining_failures, locked, sha256_of
from .release import Jar


def default_cache() -> Path:
    return platformdirs.user_cache_path("safeflow", appauthor=False).absolute() / "jars"


def cached_jars(jars: Sequence[Jar], cache: Path, progress: Progress) -> list[Path]:
    """Download the jars that are missing or damaged, and return the files of all."""
    with explaining_failures(cache, moved_by="XDG_CACHE_HOME"):
        # A complete cache is only read, so it may be read-only.
        if missing := _missing(jars, cache):
            cache.mkdir(parents=True, exist_ok=True)
            with locked(cache, "waiting for another download of Neo4j", progress):
                if missing := _missing(missing, cache):
                    from .download import download

                    download(missing, cache, progress)
    return [cache / jar.path for jar in jars]


def _missing(jars: Sequence[Jar], cache: Path) -> list[Jar]:
    return [jar for jar in jars if sha256_of(cache / jar.path) != jar.sha256]
