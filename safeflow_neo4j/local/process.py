"""Find, watch and end a home's server, and never any other process."""

import time
from contextlib import suppress

import psutil

from .._errors import DatabaseError
from .._progress import Progress
from .home import Home
from .ports import Ports, bolt_answers

STARTING = "starting Neo4j"
POLL_SECONDS = 0.1
START_SECONDS = 600
"""Long, because a start after a crash first replays the transaction log."""
STOP_SECONDS = 120


def home_argument(home: Home) -> str:
    """Return the argument by which we know the home's server: pids are reused."""
    return f"--home-dir={home.root}"


def find_server(home: Home) -> psutil.Process | None:
    with suppress(FileNotFoundError, ValueError, OverflowError, psutil.Error):
        recorded = psutil.Process(int(home.pid_file.read_text()))
        if _serves(recorded, home):
            return recorded
    # The client that started it may have died before it could record the pid.
    return next((process for process in psutil.process_iter() if _serves(process, home)), None)


def wait_until_ready(server: psutil.Process, home: Home, ports: Ports, progress: Progress) -> bool:
    """Return True once the server answers, or False once it has exited."""
    deadline = time.monotonic() + START_SECONDS
    # Whoever answers on a port that this process does not hold is somebody else's server.
    while not (_listening_ports(server) >= set(ports) and bolt_answers(ports.bolt)):
        if not _is_alive(server):
            return False
        if time.monotonic() > deadline:
            raise DatabaseError(
                f"Neo4j (pid {server.pid}) has not answered in {START_SECONDS} s; "
                f"see {home.console_log}, and end it with `safeflow server stop`"
            )
        progress(STARTING, 0, None)
        time.sleep(POLL_SECONDS)
    return True


def end(server: psutil.Process) -> None:
    """Let the server shut down, or kill it if it will not: its log keeps what was committed."""
    for send_signal in (server.terminate, server.kill):
        with suppress(psutil.NoSuchProcess):
            send_signal()
        deadline = time.monotonic() + STOP_SECONDS
        while time.monotonic() < deadline:
            if not _is_alive(server):
                return
            time.sleep(POLL_SECONDS)
    raise DatabaseError(
        f"Neo4j (pid {server.pid}) survives being killed; check that its disk works"
    )


def _serves(process: psutil.Process, home: Home) -> bool:
    try:
        # Anyone can write any command line, and the process that we trust is sent the password.
        return home_argument(home) in process.cmdline() and (
            process.username() == psutil.Process().username()
        )
    except psutil.Error:
        return False


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def _listening_ports(process: psutil.Process) -> set[int]:
    try:
        sockets = process.net_connections("tcp")
    except psutil.Error:
        return set()
    return {socket.laddr.port for socket in sockets if socket.status == psutil.CONN_LISTEN}
