"""One writer per dataset at a time.

The lease is a node that its holder renews every few seconds. Correctness does not depend on that
timing: if a holder stalls and loses the lease, each of its later writes is refused.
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
    """One command's right to write a dataset, with its connection."""

    def __init__(self, connection: Connection, dataset: str) -> None:
        self.connection = connection
        self.dataset = dataset
        self.inherited = False
        """Whether an earlier command was interrupted, and left its lease or a draft behind."""
        self._token = secrets.token_hex(8)

    def transact(self, work: Callable[[Run], Result], *, retry: bool = True) -> Result:
        """Run `work` in a write transaction that commits only while the lease is ours."""

        def if_still_ours(run: Run) -> Result:
            if not run(statement("lease_renew"), **self._parameters()):
                raise taken_over(self.dataset)
            return work(run)

        return self.connection.transact(if_still_ours, write=True, retry=retry)

    def renew(self, *, retry: bool = True) -> None:
        self.transact(lambda run: None, retry=retry)

    @contextmanager
    def held(self) -> Iterator[None]:
        """Wait for the lease, keep renewing it during the block, and then release it."""
        self._take()
        finished = threading.Event()
        renewer = threading.Thread(target=self._keep_alive, args=[finished], daemon=True)
        renewer.start()
        retry = False  # after a failure, the server may be gone
        try:
            yield
            retry = True
        finally:
            finished.set()
            renewer.join()
            with suppress(DatabaseError):  # a lease that is not released expires
                self.connection.transact(self._release, write=True, retry=retry)

    def _take(self) -> None:
        holder = {"token": self._token, "host": socket.gethostname(), "pid": os.getpid()}
        dead_token = announced = None
        while True:
            [row] = self.connection.write(
                statement("lease_take"), holder=holder, deadToken=dead_token, **self._parameters()
            )
            lease = row["lease"]
            if not lease:  # it was released, and so deleted, while we waited for its lock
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

    def _release(self, run: Run) -> None:
        run(statement("lease_release"), **self._parameters())

    def _keep_alive(self, finished: threading.Event) -> None:
        while not finished.wait(RENEWAL_SECONDS):
            with suppress(DatabaseError):  # the main thread will get the same error, and report it
                self.renew(retry=False)

    def _parameters(self) -> dict[str, Any]:
        return {"dataset": self.dataset, "token": self._token, "milliseconds": 1000 * LEASE_SECONDS}


def _is_running(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.Error as error:
        return isinstance(error, psutil.AccessDenied)
