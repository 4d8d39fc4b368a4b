"""Tell a timeout from an administrator's order: at a lock, Neo4j reports both alike."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager

from neo4j import Query, Session
from neo4j.exceptions import DriverError, Neo4jError

from .cypher_files import statement

STOPPED_AT_LOCK = "Neo.ClientError.Transaction.LockClientStopped"
SECONDS_IN = {"d": 86400, "h": 3600, "m": 60, "s": 1, "ms": 0.001}


class TimedOutAtLockError(DriverError):
    """A transaction was stopped at a lock after it had used all the time that the server allows."""


@contextmanager
def recognizing_timeouts(session: Session) -> Iterator[None]:
    began = time.monotonic()
    try:
        yield
    except Neo4jError as failure:
        lasted = time.monotonic() - began
        if failure.code == STOPPED_AT_LOCK and 0 < _allowed_seconds(session) <= lasted:
            raise TimedOutAtLockError(failure.message) from failure
        raise


def _allowed_seconds(session: Session) -> float:
    """Return 0 if there is no limit, or if the server will not tell."""
    question = Query(statement("transaction_timeout"), timeout=0)  # exempt from what it asks about
    try:
        settings = session.run(question).value()
    except (Neo4jError, DriverError):
        return 0
    parts = re.findall(r"(\d+)(ms|[dhms])", "".join(settings))  # such as 1s500ms
    return sum(int(count) * SECONDS_IN[unit] for count, unit in parts)
