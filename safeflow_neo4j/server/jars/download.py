"""Fetch jars from a Maven repository. A jar gets its name only once it is whole and verified.

This module is slow to import, so it is imported only when something is missing.
"""

import hashlib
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
from .release import Jar

MIRROR_VARIABLE = "SAFEFLOW_MAVEN_MIRROR"
MAVEN_CENTRAL = Path(__file__).with_name("maven_central.url")
"""Written when the package is built."""
STAGE = "downloading Neo4j"
PARALLEL_DOWNLOADS = 4
CHUNK_BYTES = 1 << 16
TIMEOUT_SECONDS = 30
ATTEMPTS = 3
"""For a transfer that breaks off or arrives damaged."""
WHEN_BUSY = Retry(
    total=6,
    connect=1,
    read=2,
    other=0,
    status_forcelist=(429, 500, 502, 503, 504),
    backoff_factor=0.5,
    raise_on_status=False,
)
"""A busy repository is worth waiting for. With no network, the user should hear of it at once."""


def repository_url() -> str:
    return (os.environ.get(MIRROR_VARIABLE) or MAVEN_CENTRAL.read_text()).rstrip("/")


def download(jars: Sequence[Jar], cache: Path, progress: Progress) -> None:
    """Put the jars in the cache, whose lock the caller holds. `progress` counts bytes."""
    total = sum(jar.size for jar in jars)
    with requests.Session() as session, ThreadPoolExecutor(PARALLEL_DOWNLOADS) as pool:
        for scheme in ("http://", "https://"):
            session.mount(scheme, HTTPAdapter(max_retries=WHEN_BUSY))
        downloader = _Downloader(session, jars, cache)
        pending = {pool.submit(downloader.fetch, jar) for jar in jars}
        try:
            while pending:
                finished, pending = wait(pending, timeout=0.1, return_when=FIRST_EXCEPTION)
                for future in finished:
                    future.result()
                progress(STAGE, sum(downloader.received.values()), total)
        finally:
            downloader.abandoned.set()
            pool.shutdown(cancel_futures=True)


class _Downloader:
    """What the downloading threads share."""

    def __init__(self, session: requests.Session, jars: Sequence[Jar], cache: Path) -> None:
        self.session = session
        self.cache = cache
        self.repository = repository_url()
        self.received = dict.fromkeys(jars, 0)
        self.abandoned = Event()

    def fetch(self, jar: Jar) -> None:
        target = self.cache / jar.path
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_suffix(".part")
        try:
            for _ in range(ATTEMPTS):
                if self._transfer(jar, partial):
                    partial.replace(target)
                    return
                if self.abandoned.is_set():
                    return
            raise self._failure(f"{jar.coordinate} arrives cut short or with a wrong checksum")
        except (requests.RequestException, ValueError):
            # Not chained: these errors quote the URL, and a mirror's URL may hold a password.
            raise self._failure("it cannot be reached") from None
        finally:
            partial.unlink(missing_ok=True)

    def _transfer(self, jar: Jar, partial: Path) -> bool:
        """Write the jar to `partial`, and return whether those are the pinned bytes."""
        url = f"{self.repository}/{jar.path}"
        digest = hashlib.sha256()
        self.received[jar] = 0
        with self.session.get(url, stream=True, timeout=TIMEOUT_SECONDS) as response:
            if not response.ok:
                raise self._failure(f"it answered HTTP {response.status_code} for {jar.coordinate}")
            try:
                with partial.open("wb") as file:
                    for chunk in response.iter_content(CHUNK_BYTES):
                        if self.abandoned.is_set() or self.received[jar] + len(chunk) > jar.size:
                            return False
                        file.write(chunk)
                        digest.update(chunk)
                        self.received[jar] += len(chunk)
            except requests.RequestException:
                return False
        return digest.hexdigest() == jar.sha256

    def _failure(self, cause: str) -> DatabaseError:
        host = self.repository.rpartition("@")[2].split("://")[-1].partition("/")[0]
        return DatabaseError(
            f"cannot download Neo4j from {host}: {cause}; check the network and try again, "
            f"set {MIRROR_VARIABLE} to a Maven mirror's URL, or set NEO4J_URI to another server"
        )
