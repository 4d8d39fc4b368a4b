"""The server's two ports on the loopback interface."""

import socket
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

LOOPBACK = "127.0.0.1"
BOLT_HANDSHAKE = bytes.fromhex("6060b017 00080805").ljust(20, b"\0")
"""Bolt's magic number, and then an offer of its versions 5.0 to 5.8."""


class Ports(NamedTuple):
    bolt: int
    http: int

    @property
    def bolt_uri(self) -> str:
        return f"bolt://{LOOPBACK}:{self.bolt}"


USUAL_PORTS = Ports(bolt=7687, http=7474)


def read_ports(file: Path) -> Ports:
    """Return the ports of the last start, or the usual ones if there was none."""
    with suppress(FileNotFoundError, ValueError, TypeError):
        return Ports(*map(int, file.read_text().split()))
    return USUAL_PORTS


def free_ports(preferred: Ports) -> Ports:
    """Return the preferred ports, with a free one in place of each that is taken.

    Another process may still take a port before Neo4j binds it.
    """
    with _listen(preferred.bolt) as bolt, _listen(preferred.http) as http:
        return Ports(bolt.getsockname()[1], http.getsockname()[1])


def _listen(preferred: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, preferred))
    except (OSError, OverflowError):
        return socket.create_server((LOOPBACK, 0))


def bolt_answers(port: int) -> bool:
    """Return whether a server on this port completes Bolt's handshake."""
    with suppress(OSError), socket.create_connection((LOOPBACK, port), timeout=5) as connection:
        connection.sendall(BOLT_HANDSHAKE)
        return len(connection.recv(4)) == 4
    return False
