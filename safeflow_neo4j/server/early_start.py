"""Start the managed server while a long input is still being read."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from threading import Timer
from typing import TypeVar

from ..base.errors import DatabaseError
from .managed import ManagedServer

Item = TypeVar("Item")

DELAY_SECONDS = 0.2
"""Input that is refused at once starts nothing."""


def while_starting(items: Iterable[Item]) -> Iterator[Item]:
    timer = Timer(DELAY_SECONDS, _start, [ManagedServer()])
    timer.daemon = True
    timer.start()
    try:
        yield from items
    finally:
        timer.cancel()


def _start(server: ManagedServer) -> None:
    """A first start, with its download, is left to the command, which shows how far it is."""
    with suppress(DatabaseError):  # the command's own start will meet it again, and report it
        if server._home.system_database.exists():
            server.start()
