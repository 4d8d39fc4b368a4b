"""A connection to Neo4j, and the ways to run a transaction on it."""

import logging
import re
import secrets
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from threading import Lock
from typing import Any, Protocol

from neo4j import READ_ACCESS, WRITE_ACCESS, Bookmarks, GraphDatabase, Query, Record, Session
from neo4j.exceptions import DriverError

from ...base.errors import DatabaseError
from ...base.progress import Progress, silent
from ...base.tasks import Result
from .address import Address
from .cypher_files import statement
from .driver_errors import OLDEST_SERVER, TooLargeError, explain, too_old
from .retries import run_detecting_timeout, with_retries

CONNECT_SECONDS = 8
PARTS_BEFORE_GROWING = 4
"""After this many parts have succeeded, `in_parts` doubles their size again."""

# The driver logs each broken connection, which we either retry or report ourselves.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class Run(Protocol):
    """Runs a statement within a transaction."""

    def __call__(self, cypher: str, /, **parameters: Any) -> list[Record]: ...


class Connection:
    """A thread-safe connection, on which each transaction sees what the earlier ones wrote."""

    def __init__(
        self,
        address: Address,
        progress: Progress = silent,
        bookmarks: tuple[str, ...] = (),
        command: str | None = None,
    ) -> None:
        self.address = address
        self.progress = progress
        """Where the work that is done on this connection reports how far it is."""
        # Every transaction is tagged, so that an administrator or Ctrl-C can find it.
        self._metadata = {"app": "safeflow", "command": command or secrets.token_hex(8)}
        self._users = 1  # the owner of this object, plus one for each open session
        self._counting = Lock()
        self._bookmarks = GraphDatabase.bookmark_manager(Bookmarks.from_raw_values(bookmarks))
        try:
            self._driver = GraphDatabase.driver(
                address.uri,
                auth=None if address.password is None else (address.username, address.password),
                connection_timeout=CONNECT_SECONDS,
                connection_acquisition_timeout=CONNECT_SECONDS,
                telemetry_disabled=True,
                notifications_min_severity="OFF",  # they would be about our Cypher, not the user's
            )
        except DriverError as failure:
            raise explain(failure, address) from failure

    def close(self) -> None:
        """Close the driver, as soon as any transaction that Ctrl-C left running has ended."""
        self._count_users(-1)

    def for_workers(self) -> Callable[[], "Connection"]:
        """Return how a worker connects as part of this command, and sees this command's writes."""
        bookmarks = tuple(self._bookmarks.get_bookmarks())
        return partial(Connection, self.address, silent, bookmarks, self._metadata["command"])

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """On Ctrl-C, terminate this command's transactions, which would otherwise keep running."""
        try:
            yield
        except KeyboardInterrupt:
            self._terminate()
            raise

    def verify(self) -> None:
        """Fail at once if the server cannot be used."""
        query = statement("server_version")
        try:
            [row] = self.transact(lambda run: run(query), write=False, retry=False)
        except TooLargeError:  # the server is there, but busy or still warming up
            [row] = self.read(query)
        if tuple(map(int, re.findall(r"\d+", row["version"]))) < OLDEST_SERVER:
            raise too_old(f"Neo4j {row['version']}", self.address)

    def read(self, cypher: str, /, **parameters: Any) -> list[Record]:
        return self.transact(lambda run: run(cypher, **parameters), write=False)

    def write(self, cypher: str, /, **parameters: Any) -> list[Record]:
        return self.transact(lambda run: run(cypher, **parameters), write=True)

    def table(self, cypher: str, parameters: dict[str, Any]) -> tuple[list[str], list[Record]]:
        """Run a read-only query, and return its column names and its records."""

        def in_transaction(session: Session) -> tuple[list[str], list[Record]]:
            with session.begin_transaction(self._metadata) as transaction:
                result = transaction.run(cypher, parameters)
                return list(result.keys()), list(result)

        return self._run(in_transaction, write=False)

    def transact(
        self,
        work: Callable[[Run], Result],
        *,
        write: bool,
        retry: bool = True,
        divisible: bool = False,
    ) -> Result:
        """Run `work` in one transaction.

        `work` must be safe to repeat: if the reply to its commit is lost, it is run again.
        """

        def in_transaction(session: Session) -> Result:
            with session.begin_transaction(self._metadata) as transaction:
                return work(lambda cypher, /, **values: list(transaction.run(cypher, values)))

        return self._run(in_transaction, write, retry, divisible)

    def in_parts(
        self, items: range, size: int, work: Callable[[range, Run], Result], *, write: bool
    ) -> Iterator[Result]:
        """Run `work` on consecutive parts of `items`, with one transaction for each part.

        A part has up to `size` items, and is halved while it exceeds the server's limits.
        """
        largest, successes = size, 0
        while items:
            part = items[:size]
            try:
                result = self.transact(partial(work, part), write=write, divisible=len(part) > 1)
            except TooLargeError:
                if len(part) == 1:
                    raise
                size, successes = len(part) // 2, 0
                continue
            items, successes = items[len(part) :], successes + 1
            if successes % PARTS_BEFORE_GROWING == 0:  # the server may only have been busy
                size = min(2 * size, largest)
            yield result

    def autocommit(self, cypher: str, parameters: dict[str, Any], *, divisible: bool) -> None:
        """Run a statement that opens its own transactions."""
        query = Query(cypher, self._metadata)
        self._run(lambda session: session.run(query, parameters).consume(), divisible=divisible)

    def _terminate(self) -> None:
        """End this command's transactions. Each member of a cluster knows only its own."""
        address, command = self.address, self._metadata["command"]
        self._try_once("terminate", command=command)
        if address.is_routed:
            router, database = address.host_and_port, address.database
            for [member] in self._try_once("cluster_members", address=router, database=database):
                with closing(Connection(address.of_member(member))) as direct:
                    direct._try_once("terminate", write=False, command=command)

    def _try_once(self, name: str, write: bool = True, **parameters: Any) -> list[Record]:
        """Run one of our statements. If it fails, return no records."""
        query = statement(name)
        attempt = partial(self._attempt, lambda session: [*session.run(query, parameters)], write)
        with suppress(DatabaseError):
            return with_retries(attempt, self.address, retry=False)
        return []

    def _run(
        self,
        work: Callable[[Session], Result],
        write: bool = True,
        retry: bool = True,
        divisible: bool = False,
    ) -> Result:
        attempt = partial(self._attempt, work, write)
        with self.interruptible():
            return with_retries(attempt, self.address, retry=retry, divisible=divisible)

    def _attempt(self, work: Callable[[Session], Result], write: bool) -> Result:
        """Run `work` once, in a new session."""
        self._count_users(+1)
        try:
            with self._driver.session(
                database=self.address.database,
                default_access_mode=WRITE_ACCESS if write else READ_ACCESS,
                bookmark_manager=self._bookmarks,
                fetch_size=-1,
            ) as session:
                return run_detecting_timeout(work, session)
        finally:
            self._count_users(-1)

    def _count_users(self, change: int) -> None:
        with self._counting:
            self._users += change
            if not self._users:
                self._driver.close()
