"""Start, find, watch and end our processes, and never signal any other.

Files go stale and pids are reused, so a process is recognised only by its owner and its command
line, which also has a server's ports. The pid file merely saves searching through all processes.
"""

import re
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import NamedTuple

import psutil

from ..base.errors import DatabaseError
from ..base.progress import Progress
from .home import Home
from .ports import Ports, bolt_answers

STARTING = "starting Neo4j"
POLL_SECONDS = 0.05
START_SECONDS = 600
"""This is long because a start after a crash first replays the transaction log."""
STOP_SECONDS = 120
PORTS_ARGUMENT = "-Dsafeflow.ports={},{}"


class ServerProcess(NamedTuple):
    """A managed server that is running or starting."""

    process: psutil.Process
    home: Home
    ports: Ports

    def wait_until_ready(self, progress: Progress) -> bool:
        """Return True once the server answers, or False once it has exited."""
        for _ in _polls(START_SECONDS):
            # If our process does not hold the port, an answer on it comes from another server.
            if self._listening_ports() >= set(self.ports) and bolt_answers(self.ports.bolt):
                return True
            if not _is_alive(self.process):
                return False
            progress(STARTING, 0, None)
        raise DatabaseError(
            f"Neo4j (pid {self.process.pid}) has not answered in {START_SECONDS} s; "
            f"see {self.home.console_log}, and end it with `safeflow server stop`"
        )

    def end(self, seconds: float = STOP_SECONDS) -> None:
        """Shut the server down, or kill it after `seconds`. Committed data survives either way."""
        if not _signal_and_wait(self.process, self.process.terminate, seconds):
            _kill(self.process)

    def _listening_ports(self) -> set[int]:
        with suppress(psutil.Error):
            sockets = self.process.net_connections("tcp")
            return {socket.laddr.port for socket in sockets if socket.status == psutil.CONN_LISTEN}
        return set()


def find_server(home: Home) -> ServerProcess | None:
    for process, command in find_processes([home.argument], _candidate_pids(home)):
        if ports := re.search(PORTS_ARGUMENT.format(r"(\d+)", r"(\d+)"), command):
            return ServerProcess(process, home, Ports(*map(int, ports.groups())))
    return None


def find_processes(
    arguments: Sequence[str], pids: Iterable[int]
) -> Iterator[tuple[psutil.Process, str]]:
    """Yield each process of this user that has one of the `arguments`, with its command line."""
    # Any user can write any command line, and the process that we trust is sent the password.
    user = psutil.Process().username()
    for pid in pids:
        # On macOS, `cmdline` can raise the last two for a process that we may not read.
        with suppress(psutil.Error, ValueError, OverflowError, OSError, SystemError):
            process = psutil.Process(pid)
            command = process.cmdline()
            if any(argument in command for argument in arguments) and process.username() == user:
                yield process, " ".join(command)


def kill_processes(arguments: Sequence[str]) -> None:
    """Kill each process of this user that has one of the `arguments`, and wait until it is gone."""
    for process, _ in find_processes(arguments, psutil.pids()):
        _kill(process)


def spawn(
    command: Sequence[str], folder: Path, log: Path, own_session: bool = True
) -> subprocess.Popen[bytes]:
    """Start a process that may outlive ours. In its own session, Ctrl-C does not reach it."""
    with log.open("wb") as output:
        child = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=own_session,
            creationflags=getattr(subprocess, "DETACHED_PROCESS", 0),  # Windows has no sessions
        )
    # If we outlive the child after all, it must not stay behind as a zombie.
    Thread(target=child.wait, name="reaper", daemon=True).start()
    return child


def _candidate_pids(home: Home) -> Iterator[int]:
    with suppress(OSError, ValueError):
        yield int(home.pid_file.read_text())
    # The client that started the server may have died before it could record the pid.
    yield from psutil.pids()


def _kill(process: psutil.Process) -> None:
    if not _signal_and_wait(process, process.kill, STOP_SECONDS):
        raise DatabaseError(f"process {process.pid} cannot be killed; check the disk that it uses")


def _signal_and_wait(process: psutil.Process, send: Callable[[], None], seconds: float) -> bool:
    """Send a signal, and return whether the process ends within `seconds`."""
    with suppress(psutil.NoSuchProcess):
        send()
    return any(not _is_alive(process) for _ in _polls(seconds))


def _is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def _polls(seconds: float) -> Iterator[None]:
    """Yield at short intervals until `seconds` have passed."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        yield
        time.sleep(POLL_SECONDS)
