"""The server's two ports on the loopback interface."""

import os
import socket
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

LOOPBACK = "127.0.0.1"
BOLT_MAGIC = bytes.fromhex("6060b017")
BOLT_5_0_TO_5_8 = bytes([0, 8, 8, 5]).ljust(16, b"\0")


class Ports(NamedTuple):
    bolt: int
    http: int


USUAL_PORTS = Ports(bolt=7687, http=7474)


def read_ports(file: Path) -> Ports:
    """Return the ports of the last start, else the usual ones."""
    try:
        bolt, http = map(int, file.read_text().split())
    except (FileNotFoundError, ValueError):
        return USUAL_PORTS
    return Ports(bolt, http)


def free_ports(preferred: Ports) -> Ports:
    """Return ports that are free now. Another process may still take them before Neo4j does."""
    with ExitStack() as held:
        bolt, http = (held.enter_context(_claim(port)).getsockname()[1] for port in preferred)
    return Ports(bolt, http)


def _claim(preferred: int) -> socket.socket:
    claim = socket.socket()
    if os.name == "posix":
        # As Neo4j does: connections that linger from the last run do not make a port taken.
        claim.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        claim.bind((LOOPBACK, preferred))
    except (OSError, OverflowError):
        claim.bind((LOOPBACK, 0))
    return claim


def bolt_answers(port: int) -> bool:
    """Return whether a server on this port completes Bolt's handshake."""
    try:
        with socket.create_connection((LOOPBACK, port), timeout=5) as connection:
            connection.sendall(BOLT_MAGIC + BOLT_5_0_TO_5_8)
            return len(connection.recv(4)) == 4
    except OSError:
        return False
