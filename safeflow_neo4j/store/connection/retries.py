"""Which failed transactions are retried, for how long, and with what pauses.

The driver's own retries are not used. They give up when the reply to a commit is lost, although all
our writes are safe to repeat, and they keep repeating a transaction that is too large to succeed.
"""

import random
import re
import time
from collections.abc import Callable

from neo4j import Query, Session
from neo4j.exceptions import DriverError, IncompleteCommit, Neo4jError

from ...base.errors import InputError
from ...base.tasks import Result, shielded
from . import driver_errors as errors
from .address import Address
from .cypher_files import statement

RETRY_SECONDS = 15
"""How long retries go on, counted from the first failure or the latest deadlock."""
FIRST_PAUSE_SECONDS = 0.05
LONGEST_PAUSE_SECONDS = 1

RACES = {
    "EntityNotFound",  # another transaction deleted a node that we were using
    "EquivalentSchemaRuleAlreadyExists",  # two commands created the schema at the same time
}
SECONDS_IN = {"d": 86400, "h": 3600, "m": 60, "s": 1, "ms": 0.001}


def with_retries(
    attempt: Callable[[], Result], address: Address, *, retry: bool, divisible: bool = False
) -> Result:
    """Call `attempt` until it succeeds, doubling the pause after each failure.

    A failure that is not retried is raised as one of our own errors. Without `retry`, that is the
    first failure.
    """
    deadline, pause = None, FIRST_PAUSE_SECONDS
    while True:
        try:
            return shielded(attempt)  # Ctrl-C inside the driver would corrupt its connection
        except UnicodeEncodeError:
            raise InputError("a name holds bytes that are not valid text") from None
        except (Neo4jError, DriverError) as failure:
            if errors.error_name(failure) == "DeadlockDetected":
                deadline = None  # the other transaction went ahead, so work is getting done
            deadline = deadline or time.monotonic() + (RETRY_SECONDS if retry else 0)
            may_succeed = is_worth_retrying(failure, address, divisible=divisible)
            if not may_succeed or time.monotonic() >= deadline:
                raise errors.explain(failure, address) from failure
        time.sleep(pause * random.uniform(0.5, 1.5))
        pause = min(2 * pause, LONGEST_PAUSE_SECONDS)


def is_worth_retrying(failure: errors.Failure, address: Address, *, divisible: bool) -> bool:
    """Tell whether another attempt may succeed.

    Work that is `divisible` is not retried when it exceeds a limit, because the caller splits it.
    """
    name = errors.error_name(failure)
    if name in errors.OUT_OF_MEMORY:  # a pool that all transactions share will have room again
        return not divisible and ".total." in errors.memory_setting(failure)
    if name in errors.TIMED_OUT:  # the first attempt also spent time on planning the query
        return not divisible
    if name == "ForbiddenOnReadOnlyDatabase":  # with routing, this means a new cluster leader
        return address.is_routed
    if name in errors.READ_ONLY | errors.TERMINATED:
        return False
    return failure.is_retryable() or isinstance(failure, IncompleteCommit) or name in RACES


def run_detecting_timeout(work: Callable[[Session], Result], session: Session) -> Result:
    """Run `work`, and raise `TimedOutAtLockError` if it times out while it waits for a lock.

    Neo4j gives the same error when an administrator terminates a waiting transaction, which must
    not be retried. Only the time that has passed tells the two apart.
    """
    began = time.monotonic()
    try:
        return work(session)
    except Neo4jError as failure:
        lasted = time.monotonic() - began
        if errors.error_name(failure) == "LockClientStopped" and 0 < _timeout(session) <= lasted:
            raise errors.TimedOutAtLockError(failure.message) from failure
        raise


def _timeout(session: Session) -> float:
    """Return the server's transaction timeout in seconds, or 0 if it has none or will not tell."""
    query = Query(statement("transaction_timeout"), timeout=0)  # this query must not time out
    try:
        settings = session.run(query).value()
    except (Neo4jError, DriverError):
        return 0
    parts = re.findall(r"(\d+)(ms|[dhms])", "".join(settings))  # such as 1s500ms
    return sum(int(count) * SECONDS_IN[unit] for count, unit in parts)
