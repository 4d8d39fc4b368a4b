"""The cache, filled from a Maven mirror on loopback that misbehaves on request."""

import hashlib
import random
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import pytest

from safeflow_neo4j.base.errors import DatabaseError
from safeflow_neo4j.base.progress import silent
from safeflow_neo4j.server.jars.download import MIRROR_VARIABLE
from safeflow_neo4j.server.jars.jar_cache import cached_jars
from safeflow_neo4j.server.jars.release import Jar
from safeflow_neo4j.server.ports import LOOPBACK

from .support import background, python, run_on_own_disk, wait_for

CONTENT = random.Random(0).randbytes(500_000)
JAR = Jar("org.example:thing:1.0:linux", len(CONTENT), hashlib.sha256(CONTENT).hexdigest())
JAR_URL_PATH = "/maven/org/example/thing/1.0/thing-1.0-linux.jar"
FETCH_OR_EXPLAIN = f"""
from pathlib import Path
from safeflow_neo4j.base.progress import silent
from safeflow_neo4j.server.jars.jar_cache import Jar, cached_jars
try:
    cached_jars([{JAR!r}], Path(sys.argv[1]), silent)
except DatabaseError as error:
    print(error)
"""


class Mirror(ThreadingHTTPServer):
    def __init__(self):
        super().__init__((LOOPBACK, 0), Handler)
        self.faults = []
        """One for each of the next requests."""
        self.requests = 0
        self.resume = Event()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        fault = self.server.faults.pop(0) if self.server.faults else None
        if self.path != JAR_URL_PATH or fault == "busy":
            self.send_error(429 if fault else 404)
            return
        body = {"corrupt": CONTENT[::-1], "too long": CONTENT + b"!"}.get(fault, CONTENT)
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:200_000])
        if fault == "stall":
            self.server.resume.wait()
        if fault != "cut":
            self.wfile.write(body[200_000:])


@pytest.fixture
def mirror(monkeypatch):
    with Mirror() as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        monkeypatch.setenv(MIRROR_VARIABLE, f"http://{LOOPBACK}:{server.server_port}/maven/")
        monkeypatch.setenv("no_proxy", LOOPBACK)
        yield server
        server.resume.set()
        server.shutdown()


def fetch(cache, progress=silent):
    [file] = cached_jars([JAR], cache, progress)
    return file


def downloads_in(cache):
    return [path for path in cache.rglob("thing-*") if path.stat().st_size]


def test_downloads_once_and_counts_bytes(mirror, tmp_path):
    reports = []
    assert fetch(tmp_path, lambda *report: reports.append(report)).read_bytes() == CONTENT
    assert reports[-1] == ("downloading Neo4j", len(CONTENT), len(CONTENT))
    fetch(tmp_path)
    assert mirror.requests == 1


def test_corrupt_cached_jar_is_fetched_again(mirror, tmp_path):
    fetch(tmp_path).write_bytes(CONTENT[::-1])
    assert fetch(tmp_path).read_bytes() == CONTENT


@pytest.mark.parametrize("fault", ["busy", "cut", "corrupt", "too long"])
def test_passing_fault_is_retried(mirror, tmp_path, fault):
    mirror.faults = [fault]
    assert fetch(tmp_path).read_bytes() == CONTENT
    assert mirror.requests == 2


@pytest.mark.parametrize("fault", ["cut", "corrupt"])
def test_lasting_fault_leaves_nothing_behind(mirror, tmp_path, fault):
    mirror.faults = [fault] * 10
    with pytest.raises(DatabaseError, match="cut short or with a wrong checksum"):
        fetch(tmp_path)
    assert downloads_in(tmp_path) == []


def test_jar_that_the_mirror_lacks_is_named(mirror, tmp_path):
    with pytest.raises(DatabaseError, match="HTTP 404 for other:thing:2"):
        cached_jars([JAR, JAR._replace(coordinate="other:thing:2")], tmp_path, silent)


def test_killed_download_leaves_no_jar_and_no_lock(mirror, tmp_path):
    mirror.faults = ["stall"]
    with background(python(FETCH_OR_EXPLAIN, tmp_path)):
        wait_for(lambda: downloads_in(tmp_path))
    assert not (tmp_path / JAR.path).exists()
    file = fetch(tmp_path)
    assert file.read_bytes() == CONTENT
    assert downloads_in(tmp_path) == [file]


def test_second_client_waits_for_the_first_download(mirror, tmp_path):
    mirror.faults = ["stall"]
    with ThreadPoolExecutor() as pool:
        first = pool.submit(fetch, tmp_path)
        wait_for(lambda: mirror.requests)
        second = fetch(tmp_path, lambda *waiting: mirror.resume.set())
    assert first.result() == second
    assert mirror.requests == 1


def test_full_disk(mirror, tmp_path):
    message = run_on_own_disk(tmp_path, "size=100k", python(FETCH_OR_EXPLAIN, tmp_path))
    assert "No space left on device; free some space, or set XDG_CACHE_HOME" in message


def test_no_network_on_first_use(new_server, tmp_path, monkeypatch):
    with socket.socket() as deaf:
        deaf.bind((LOOPBACK, 0))
        address = f"{LOOPBACK}:{deaf.getsockname()[1]}"
        monkeypatch.setenv(MIRROR_VARIABLE, f"http://me:secret@{address}/maven")
        monkeypatch.setenv("no_proxy", LOOPBACK)
        monkeypatch.setattr(
            "safeflow_neo4j.server.launcher.default_cache", lambda: tmp_path / "cache"
        )
        with pytest.raises(DatabaseError, match=f"from {address}: it cannot be reached") as failure:
            new_server().start()
    assert MIRROR_VARIABLE in str(failure.value)
    assert "secret" not in str(failure.value)


def test_complete_cache_needs_no_slow_imports(mirror, tmp_path):
    fetch(tmp_path)
    script = FETCH_OR_EXPLAIN + "print(sorted({'jgo', 'requests'} & sys.modules.keys()))"
    assert subprocess.check_output(python(script, tmp_path), text=True) == "[]\n"
