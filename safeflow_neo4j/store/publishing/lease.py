"""One writer per dataset at a time.

The lease is a node that its holder renews every few seconds. It only keeps the peace: a holder
that stalls and loses it can do no harm, since each of its later writes is refused.
"""

import os
import secrets
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psutil

from ...base.errors import DatabaseError
from ...base.progress import note
from ...base.tasks import Result
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run

LEASE_SECONDS = 20
RENEWAL_SECONDS = 3
POLL_SECONDS = 0.3


def taken_over(dataset: str) -> DatabaseError:
    return DatabaseError(
        f"another command took over the dataset {dataset!r} while this one was stalled;"
        " run this one again"
    )


class Lease:
    def __init__(self, connection: Connection, dataset: str) -> None:
        self.connection = connection
        self.dataset = dataset
        self.inherited = False
        """Whether the last holder ended without giving it back."""
        self._token = secrets.token_hex(8)

    def transact(self, work: Callable[[Run], Result], *, retry: bool = True) -> Result:
        """Run `work` in a write transaction that commits only while the lease is ours."""

        def fenced(run: Run) -> Result:
            if not run(statement("lease_renew"), **self._terms()):
                raise taken_over(self.dataset)
            return work(run)

        return self.connection.transact(fenced, write=True, retry=retry)

    def renew(self) -> None:
        self.transact(lambda run: None)

    @contextmanager
    def held(self) -> Iterator[None]:
        self._take()
        finished = threading.Event()
        heart = threading.Thread(target=self._keep_alive, args=[finished], daemon=True)
        heart.start()
        retry = False  # after a failure, the server may be gone
        try:
            yield
            retry = True
        finally:
            finished.set()
            heart.join()
            with suppress(DatabaseError):  # it expires by itself
                self.connection.transact(
                    lambda run: run(statement("lease_release"), **self._terms()),
                    write=True,
                    retry=retry,
                )

    def _take(self) -> None:
        holder = {"token": self._token, "host": socket.gethostname(), "pid": os.getpid()}
        dead_token = announced = None
        while True:
            [row] = self.connection.write(
                statement("lease_take"), holder=holder, deadToken=dead_token, **self._terms()
            )
            lease = row["lease"]
            if not lease:  # it was given back, and so deleted, while we waited for its lock
                continue
            if lease["token"] == self._token:
                self.inherited = row["previous"] not in (None, self._token)
                return
            if lease["host"] == holder["host"] and not _is_running(lease["pid"]):
                dead_token = lease["token"]
                continue
            if lease["token"] != announced:
                announced = lease["token"]
                note(
                    f"waiting for process {lease['pid']} on {lease['host']},"
                    f" which is writing the dataset {self.dataset!r}"
                )
            time.sleep(POLL_SECONDS)

    def _keep_alive(self, finished: threading.Event) -> None:
        while not finished.wait(RENEWAL_SECONDS):
            with suppress(DatabaseError):  # the work itself will meet the same trouble
                self.transact(lambda run: None, retry=False)

    def _terms(self) -> dict[str, Any]:
        return {"dataset": self.dataset, "token": self._token, "milliseconds": 1000 * LEASE_SECONDS}


def _is_running(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
    except psutil.AccessDenied:
        return True
