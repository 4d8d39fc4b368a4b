"""Fetch jars from a Maven repository. A jar gets its final name only once it is verified.

This module is slow to import, so it is imported only when something is missing.
"""

import os
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from pathlib import Path
from threading import Event

import requests
from requests.adapters import HTTPAdapter
from urllib3 import Retry

from ...base.errors import DatabaseError
from ...base.progress import Progress
from ..files import sha256_of
from .release import Jar

MIRROR_VARIABLE = "SAFEFLOW_MAVEN_MIRROR"
MAVEN_CENTRAL = Path(__file__).with_name("maven_central.url")
"""The file with Maven Central's URL, which setup.py writes."""
STAGE = "downloading Neo4j"
PARALLEL_DOWNLOADS = 4
CHUNK_BYTES = 1 << 16
TIMEOUT_SECONDS = 30
ATTEMPTS = 3
"""How often a jar is requested if its transfer breaks off or it arrives damaged."""
HTTP_RETRIES = Retry(
    total=6,
    connect=1,
    read=2,
    other=0,
    status_forcelist=(429, 500, 502, 503, 504),
    backoff_factor=0.5,
    raise_on_status=False,
)
"""Wait and retry when the repository is busy, but fail quickly when there is no network."""


def repository_url() -> str:
    return (os.environ.get(MIRROR_VARIABLE) or MAVEN_CENTRAL.read_text()).rstrip("/")


def download(jars: Sequence[Jar], cache: Path, progress: Progress) -> None:
    """Put the jars in the cache, whose lock the caller holds. `progress` counts bytes."""
    total = sum(jar.size for jar in jars)
    with requests.Session() as session, ThreadPoolExecutor(PARALLEL_DOWNLOADS) as pool:
        for scheme in ("http://", "https://"):
            session.mount(scheme, HTTPAdapter(max_retries=HTTP_RETRIES))
        downloader = _Downloader(session, jars, cache)
        pending = {pool.submit(downloader.fetch, jar) for jar in jars}
        try:
            while pending:
                finished, pending = wait(pending, timeout=0.1, return_when=FIRST_EXCEPTION)
                for future in finished:
                    future.result()
                progress(STAGE, sum(downloader.received.values()), total)
        finally:
            downloader.cancelled.set()
            pool.shutdown(cancel_futures=True)


class _Downloader:
    """Downloads single jars. All downloading threads share one instance."""

    def __init__(self, session: requests.Session, jars: Sequence[Jar], cache: Path) -> None:
        self.session = session
        self.cache = cache
        self.repository = repository_url()
        self.received = dict.fromkeys(jars, 0)
        self.cancelled = Event()

    def fetch(self, jar: Jar) -> None:
        target = self.cache / jar.path
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_suffix(".part")
        try:
            for _ in range(ATTEMPTS):
                if self._transfer(jar, partial):
                    partial.replace(target)
                    return
                if self.cancelled.is_set():
                    return
            raise self._failure(f"{jar.coordinate} arrives cut short or with a wrong checksum")
        except (requests.RequestException, ValueError):
            # Drop the cause: it quotes the URL, and a mirror's URL may hold a password.
            raise self._failure("it cannot be reached") from None
        finally:
            partial.unlink(missing_ok=True)

    def _transfer(self, jar: Jar, partial: Path) -> bool:
        """Write the jar to `partial`, and return whether it has the pinned checksum."""
        url = f"{self.repository}/{jar.path}"
        self.received[jar] = 0
        with self.session.get(url, stream=True, timeout=TIMEOUT_SECONDS) as response:
            if not response.ok:
                raise self._failure(f"it answered HTTP {response.status_code} for {jar.coordinate}")
            try:
                with partial.open("wb") as file:
                    for chunk in response.iter_content(CHUNK_BYTES):
                        if self.cancelled.is_set() or self.received[jar] + len(chunk) > jar.size:
                            return False
                        file.write(chunk)
                        self.received[jar] += len(chunk)
            except requests.RequestException:
                return False
        return sha256_of(partial) == jar.sha256

    def _failure(self, cause: str) -> DatabaseError:
        host = self.repository.rpartition("@")[2].split("://")[-1].partition("/")[0]
        return DatabaseError(
            f"cannot download Neo4j from {host}: {cause}; check the network and try again, "
            f"set {MIRROR_VARIABLE} to a Maven mirror's URL, or set NEO4J_URI to another server"
        )
