"""Transactions that are routed, bookmarked and retried, and that fail with our own errors."""

import logging
import random
import re
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from threading import Lock
from typing import Any, NamedTuple, Protocol, Self

from neo4j import READ_ACCESS, WRITE_ACCESS, Bookmarks, GraphDatabase, Query, Record, Session
from neo4j.exceptions import DriverError, Neo4jError

from ...base.errors import DatabaseError, InputError
from ...base.tasks import Result, shielded
from .address import Address
from .cypher_files import statement
from .driver_errors import OLDEST_SERVER, TooLargeError, explain, is_passing, too_old
from .timeouts import recognizing_timeouts

CONNECT_SECONDS = 8
RETRY_SECONDS = 15
PARTS_BEFORE_GROWING = 4

# The driver logs each broken connection, which we either mend or report ourselves.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class Run(Protocol):
    """Runs a statement within a transaction."""

    def __call__(self, cypher: str, /, **parameters: Any) -> list[Record]: ...


class ConnectionSpec(NamedTuple):
    """Lets another thread or process join a command, and see all that the command has seen."""

    address: Address
    bookmarks: tuple[str, ...] = ()
    command: str | None = None


class Connection:
    """Safe to share between threads. Each transaction sees all that the earlier ones wrote."""

    def __init__(self, ticket: ConnectionSpec) -> None:
        address, bookmarks, command = ticket
        self.address = address
        # On every transaction, where administrators see it and an interrupt finds it.
        self._metadata = {"app": "safeflow", "command": command or secrets.token_hex(8)}
        self._users = 1  # our owner, and each open session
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

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the driver, but not under a transaction that Ctrl-C has left running."""
        self._count_users(-1)

    def ticket(self) -> ConnectionSpec:
        bookmarks = tuple(self._bookmarks.get_bookmarks())
        return ConnectionSpec(self.address, bookmarks, self._metadata["command"])

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """At Ctrl-C, end this command's transactions, which the server would let run on."""
        try:
            yield
        except KeyboardInterrupt:
            with suppress(DatabaseError):
                self._retrying(self._terminate, write=True, patient=False)
            raise

    def verify(self) -> None:
        """Fail at once if the server cannot be used."""
        question = statement("server_version")
        try:
            [row] = self.transact(lambda run: run(question), write=False, patient=False)
        except TooLargeError:  # it is there, but busy or still warming up
            [row] = self.read(question)
        if tuple(map(int, re.findall(r"\d+", row["version"]))) < OLDEST_SERVER:
            raise too_old(f"Neo4j {row['version']}", self.address)

    def read(self, cypher: str, /, **parameters: Any) -> list[Record]:
        return self.transact(lambda run: run(cypher, **parameters), write=False)

    def write(self, cypher: str, /, **parameters: Any) -> list[Record]:
        return self.transact(lambda run: run(cypher, **parameters), write=True)

    def table(self, cypher: str, parameters: dict[str, Any]) -> tuple[list[str], list[Record]]:
        """Read, and return the columns' names too."""

        def attempt(session: Session) -> tuple[list[str], list[Record]]:
            with session.begin_transaction(self._metadata) as transaction:
                result = transaction.run(cypher, parameters)
                return list(result.keys()), list(result)

        with self.interruptible():
            return self._retrying(attempt, write=False)

    def transact(
        self,
        work: Callable[[Run], Result],
        *,
        write: bool,
        patient: bool = True,
        divisible: bool = False,
    ) -> Result:
        """Run `work` in one transaction. It may run again, even after it has committed."""

        def attempt(session: Session) -> Result:
            with session.begin_transaction(self._metadata) as transaction:
                return work(lambda cypher, /, **values: list(transaction.run(cypher, values)))

        with self.interruptible():
            return self._retrying(attempt, write=write, patient=patient, divisible=divisible)

    def in_parts(
        self, items: range, size: int, work: Callable[[range, Run], Result], *, write: bool
    ) -> Iterator[Result]:
        """Do `work` on successive parts of `items`, halving them until the server takes them."""
        largest, taken = size, 0
        while items:
            part = items[:size]
            try:
                result = self.transact(partial(work, part), write=write, divisible=len(part) > 1)
            except TooLargeError:
                if len(part) == 1:
                    raise
                size, taken = len(part) // 2, 0
                continue
            items, taken = items[len(part) :], taken + 1
            if taken % PARTS_BEFORE_GROWING == 0:  # the server may only have been busy
                size = min(2 * size, largest)
            yield result

    def autocommit(self, cypher: str, parameters: dict[str, Any], *, divisible: bool) -> None:
        """Run a statement that opens its own transactions."""

        def attempt(session: Session) -> None:
            session.run(Query(cypher, self._metadata), parameters).consume()

        with self.interruptible():
            self._retrying(attempt, write=True, divisible=divisible)

    def _terminate(self, session: Session) -> None:
        session.run(statement("terminate"), command=self._metadata["command"]).consume()

    def _retrying(
        self,
        attempt: Callable[[Session], Result],
        *,
        write: bool,
        patient: bool = True,
        divisible: bool = False,
    ) -> Result:
        def in_session() -> Result:
            with self._session(write) as session, recognizing_timeouts(session):
                return attempt(session)

        # The driver's own retries give up on a lost commit, and persist with an oversized batch.
        deadline, pause = None, 0.05
        while True:
            try:
                return shielded(in_session)  # interrupted, the driver garbles its connection
            except UnicodeEncodeError:
                raise InputError("a name holds bytes that are not valid text") from None
            except (Neo4jError, DriverError) as failure:
                deadline = deadline or time.monotonic() + (RETRY_SECONDS if patient else 0)
                passing = is_passing(failure, self.address, divisible=divisible)
                if not passing or time.monotonic() >= deadline:
                    raise explain(failure, self.address) from failure
            time.sleep(pause * random.uniform(0.5, 1.5))
            pause = min(2 * pause, 1)

    @contextmanager
    def _session(self, write: bool) -> Iterator[Session]:
        self._count_users(+1)
        try:
            with self._driver.session(
                database=self.address.database,
                default_access_mode=WRITE_ACCESS if write else READ_ACCESS,
                bookmark_manager=self._bookmarks,
                fetch_size=-1,
            ) as session:
                yield session
        finally:
            self._count_users(-1)

    def _count_users(self, change: int) -> None:
        with self._counting:
            self._users += change
            if not self._users:
                self._driver.close()
