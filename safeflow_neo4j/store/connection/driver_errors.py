"""Turn the driver's exceptions into one line that names the cause and the fix."""

import re

from neo4j.exceptions import (
    ConnectionAcquisitionTimeoutError,
    DriverError,
    IncompleteCommit,
    Neo4jError,
    ServiceUnavailable,
    SessionExpired,
    UnsupportedServerProduct,
)

from ...base.errors import DatabaseError
from .address import Address
from .timeouts import TimedOutAtLockError

Failure = Neo4jError | DriverError

OLDEST_SERVER = (5, 26)

OUT_OF_MEMORY = {
    "MemoryPoolOutOfMemoryError",
    "OutOfMemoryError",
    "TransactionMemoryLimit",
    "TransactionOutOfMemoryError",
}
BAD_LOGIN = {"Unauthorized", "AuthenticationRateLimit", "CredentialsExpired"}
READ_ONLY = {"Forbidden", "ForbiddenOnReadOnlyDatabase", "WriteOnReadOnlyAccessDatabase"}
RACES = {
    "EntityNotFound",  # a node was deleted under our hands
    "EquivalentSchemaRuleAlreadyExists",  # two first commands both create the schema
}
TERMINATED = {"Terminated", "LockClientStopped"}
TIMED_OUT = {"TransactionTimedOut", "TransactionTimedOutClientConfiguration"}
TIMEOUT_SETTING = "db.transaction.timeout"
MEMORY_SETTING = r"\b(db|dbms)\.memory\.transaction[.a-z]*\.max"


class TooLargeError(DatabaseError):
    """The transaction needs more memory or more time than the server allows."""


class ForbiddenError(DatabaseError):
    """The login or the database does not allow this."""


class StatementError(DatabaseError):
    """The server found fault with the statement itself."""


def is_passing(failure: Failure, address: Address, *, divisible: bool) -> bool:
    """Tell whether another attempt may work. Our writes can all be repeated safely.

    Work that is `divisible` is better split than repeated when it exceeds a limit.
    """
    title = _title(failure)
    if title in OUT_OF_MEMORY:  # a pool that all transactions share empties again
        return not divisible and ".total." in _memory_setting(failure)
    if title in TIMED_OUT:  # the first attempt also paid for planning
        return not divisible
    if title == "ForbiddenOnReadOnlyDatabase":  # when routed, the cluster has a new leader
        return address.uri.startswith("neo4j")
    if title in READ_ONLY | TERMINATED:
        return False
    return failure.is_retryable() or isinstance(failure, IncompleteCommit) or title in RACES


def explain(failure: Failure, address: Address) -> DatabaseError:
    title, server = _title(failure), f"Neo4j at {address.uri}"
    if title in OUT_OF_MEMORY:
        setting = _memory_setting(failure)
        return TooLargeError(f"{server} has too little memory for this work; raise its {setting}")
    if title in TIMED_OUT:
        return TooLargeError(f"{server} ran out of time for this work; raise its {TIMEOUT_SETTING}")
    if title in TERMINATED:
        return DatabaseError(f"our transaction was terminated on {server}; run the command again")
    if title in BAD_LOGIN:
        return DatabaseError(
            f"{server} refused the login of {address.username!r} ({_first_line(failure)});"
            " check NEO4J_USERNAME and NEO4J_PASSWORD"
        )
    if title == "DatabaseNotFound":
        return DatabaseError(f"{server} has no database {address.database!r}; check NEO4J_DATABASE")
    if title in READ_ONLY:
        return ForbiddenError(
            f"{server} does not let {address.username!r} write ({_first_line(failure)});"
            " use a login and a database that allow writing"
        )
    if isinstance(failure, UnsupportedServerProduct):
        return too_old("an unsupported version", address)
    if isinstance(failure, ServiceUnavailable | SessionExpired | ConnectionAcquisitionTimeoutError):
        # While routing, the driver does not say that it was the certificate.
        tls = " with a certificate that this machine trusts" if "+s:" in address.uri else ""
        return DatabaseError(
            f"cannot reach {server} ({_first_line(failure)});"
            f" check that it is running{tls}, and that NEO4J_URI names its Bolt port"
        )
    if title == "AccessMode":
        return StatementError("the query must only read, and this one would write")
    if isinstance(failure, Neo4jError) and ".ClientError.Statement." in failure.code:
        return StatementError(f"{server} refused the query: {_first_line(failure)}")
    return DatabaseError(f"{server} failed: {_first_line(failure)}")


def too_old(version: str, address: Address) -> DatabaseError:
    oldest = ".".join(map(str, OLDEST_SERVER))
    return DatabaseError(
        f"the server at {address.uri} runs {version}, and Neo4j {oldest} or later is needed;"
        " upgrade it, or unset NEO4J_URI to use the managed server"
    )


def _memory_setting(failure: Failure) -> str:
    named = re.search(MEMORY_SETTING, str(failure))
    return named[0] if named else "server.memory.heap.max_size"


def _title(failure: Failure) -> str:
    if isinstance(failure, TimedOutAtLockError):
        return "TransactionTimedOut"
    return failure.code.rpartition(".")[2] if isinstance(failure, Neo4jError) else ""


def _first_line(failure: Failure) -> str:
    message = failure.message if isinstance(failure, Neo4jError) else str(failure)
    return message.strip().partition("\n")[0].rstrip(".:")
