"""Find, watch and end a home's server, and never any other process.

Files go stale and pids are reused, so only a process's own command line says that it is a home's
server, and which ports it was given. The pid file merely spares us a search.
"""

from __future__ import annotations

import re
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import psutil

from ..base.errors import DatabaseError
from ..base.progress import Progress
from .home import Home
from .ports import Ports, bolt_answers

STARTING = "starting Neo4j"
POLL_SECONDS = 0.05
START_SECONDS = 600
"""Long, because a start after a crash first replays the transaction log."""
STOP_SECONDS = 120
PORTS_ARGUMENT = "-Dsafeflow.ports={},{}"


def home_argument(home: Home) -> str:
    return f"--home-dir={home.root}"


class ServerProcess(NamedTuple):
    process: psutil.Process
    home: Home
    ports: Ports

    def wait_until_ready(self, progress: Progress) -> bool:
        """Return True once the server answers, or False once it has exited."""
        for _ in _polls(START_SECONDS):
            # Whoever answers on a port that this process does not hold is somebody else's server.
            if self._listening_ports() >= set(self.ports) and bolt_answers(self.ports.bolt):
                return True
            if not self._is_alive():
                return False
            progress(STARTING, 0, None)
        raise DatabaseError(
            f"Neo4j (pid {self.process.pid}) has not answered in {START_SECONDS} s; "
            f"see {self.home.console_log}, and end it with `safeflow server stop`"
        )

    def end(self) -> None:
        """Let the server shut down, or kill it if it will not: its log keeps what was committed."""
        for send_signal in (self.process.terminate, self.process.kill):
            with suppress(psutil.NoSuchProcess):
                send_signal()
            if any(not self._is_alive() for _ in _polls(STOP_SECONDS)):
                return
        raise DatabaseError(
            f"Neo4j (pid {self.process.pid}) outlasts a kill; check the disk of {self.home.root}"
        )

    def _is_alive(self) -> bool:
        try:
            return self.process.is_running() and self.process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    def _listening_ports(self) -> set[int]:
        try:
            sockets = self.process.net_connections("tcp")
        except psutil.Error:
            return set()
        return {socket.laddr.port for socket in sockets if socket.status == psutil.CONN_LISTEN}


def find_server(home: Home) -> ServerProcess | None:
    for pid in _candidates(home):
        with suppress(psutil.Error, ValueError, OverflowError):
            if server := _as_server(psutil.Process(pid), home):
                return server
    return None


def _candidates(home: Home) -> Iterator[int]:
    with suppress(OSError, ValueError):
        yield int(home.pid_file.read_text())
    # The client that started the server may have died before it could record the pid.
    yield from psutil.pids()


def _as_server(process: psutil.Process, home: Home) -> ServerProcess | None:
    arguments = process.cmdline()
    # Any user can write any command line, and the process that we trust is sent the password.
    if home_argument(home) not in arguments or process.username() != psutil.Process().username():
        return None
    ports = re.search(PORTS_ARGUMENT.format(r"(\d+)", r"(\d+)"), " ".join(arguments))
    return ServerProcess(process, home, Ports(*map(int, ports.groups()))) if ports else None


def _polls(seconds: float) -> Iterator[None]:
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        yield
        time.sleep(POLL_SECONDS)
