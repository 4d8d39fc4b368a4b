"""Transactions that are routed, bookmarked and retried, and that fail with our own errors."""

import logging
import random
import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any, Protocol, Self

from neo4j import READ_ACCESS, WRITE_ACCESS, Bookmarks, GraphDatabase, Record, Session
from neo4j.exceptions import DriverError, Neo4jError

from ...base.errors import InputError
from ...base.tasks import Result, shielded
from .address import Address
from .failures import OLDEST_SERVER, TooLargeError, explain, is_passing, too_old
from .statements import statement

CONNECT_SECONDS = 8
RETRY_SECONDS = 15

# The driver logs each broken connection, which we either mend or report ourselves.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class Run(Protocol):
    """Runs a statement within a transaction."""

    def __call__(self, cypher: str, /, **parameters: Any) -> list[Record]: ...


class Connection:
    """Safe to share between threads. Each transaction sees all that the earlier ones wrote."""

    def __init__(self, address: Address, bookmarks: Iterable[str] = ()) -> None:
        self.address = address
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

    def bookmarks(self) -> list[str]:
        """Return what another process needs in order to see all that we have seen."""
        return list(self._bookmarks.get_bookmarks())

    def verify(self) -> None:
        """Fail at once if the server cannot be used."""
        [row] = self.transact(
            lambda run: run(statement("server_version")), write=False, patient=False
        )
        if tuple(map(int, re.findall(r"\d+", row["version"]))) < OLDEST_SERVER:
            raise too_old(f"Neo4j {row['version']}", self.address)

    def read(self, cypher: str, /, **parameters: Any) -> list[Record]:
        return self.transact(lambda run: run(cypher, **parameters), write=False)

    def write(self, cypher: str, /, **parameters: Any) -> list[Record]:
        return self.transact(lambda run: run(cypher, **parameters), write=True)

    def table(self, cypher: str, parameters: dict[str, Any]) -> tuple[list[str], list[Record]]:
        """Read, and return the columns' names too."""

        def attempt(session: Session) -> tuple[list[str], list[Record]]:
            with session.begin_transaction() as transaction:
                result = transaction.run(cypher, parameters)
                return list(result.keys()), list(result)

        return self._retrying(attempt, write=False)

    def transact(
        self, work: Callable[[Run], Result], *, write: bool, patient: bool = True
    ) -> Result:
        """Run `work` in one transaction. It may run again, even after it has committed."""

        def attempt(session: Session) -> Result:
            with session.begin_transaction() as transaction:
                return work(lambda cypher, /, **values: list(transaction.run(cypher, values)))

        return self._retrying(attempt, write, patient)

    def autocommit(self, cypher: str, /, **parameters: Any) -> None:
        """Run a statement that opens its own transactions."""
        self._retrying(lambda session: session.run(cypher, parameters).consume(), True)

    def _retrying(
        self, attempt: Callable[[Session], Result], write: bool, patient: bool = True
    ) -> Result:
        def in_session() -> Result:
            with self._session(write) as session:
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
                if not is_passing(failure) or time.monotonic() >= deadline:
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


def in_parts(items: range, size: int, work: Callable[[range], Result]) -> Iterator[Result]:
    """Do `work` on successive parts of `items`, halving them until they fit the server's memory."""
    while items:
        part = items[:size]
        try:
            result = work(part)
        except TooLargeError:
            if len(part) == 1:
                raise
            size = len(part) // 2
        else:
            items = items[len(part) :]
            yield result
