"""Turn the driver's exceptions into one line that names the cause and the fix."""

import re

from neo4j.exceptions import (
    ConnectionAcquisitionTimeoutError,
    DriverError,
    Neo4jError,
    ServiceUnavailable,
    SessionExpired,
    UnsupportedServerProduct,
)

from ...base.errors import DatabaseError
from .address import Address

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
TERMINATED = {"Terminated", "LockClientStopped"}
TIMED_OUT = {"TransactionTimedOut", "TransactionTimedOutClientConfiguration"}
MEMORY_SETTING = r"\b(db|dbms)\.memory\.transaction[.a-z]*\.max"


class TimedOutAtLockError(DriverError):
    """A transaction reached the server's timeout while it was waiting for a lock."""


class RefusedError(DatabaseError):
    """The server refused this work for good, but can still be asked to delete what was written."""


class TooLargeError(RefusedError):
    """The transaction needs more memory or more time than the server allows."""


class ForbiddenError(DatabaseError):
    """The login or the database does not allow writing."""


class StatementError(DatabaseError):
    """The server rejected the Cypher statement itself."""


def explain(failure: Failure, address: Address) -> DatabaseError:
    name, server = error_name(failure), f"Neo4j at {address.uri}"
    if name in OUT_OF_MEMORY:
        setting = memory_setting(failure)
        return TooLargeError(f"{server} has too little memory for this work; raise its {setting}")
    if name in TIMED_OUT:
        return TooLargeError(f"{server} timed out on this work; raise its db.transaction.timeout")
    if name == "TransactionHookFailed" and "logical size limit" in str(failure):  # Aura Free
        return RefusedError(
            f"{server} has reached its quota ({_first_line(failure)});"
            " drop a dataset, load less, or unset NEO4J_URI to use the managed server"
        )
    if name in TERMINATED:
        return DatabaseError(f"our transaction was terminated on {server}; run the command again")
    if name in BAD_LOGIN:
        return DatabaseError(
            f"{server} refused the login of {address.username!r} ({_first_line(failure)});"
            " check NEO4J_USERNAME and NEO4J_PASSWORD"
        )
    if name == "DatabaseNotFound":
        return DatabaseError(f"{server} has no database {address.database!r}; check NEO4J_DATABASE")
    if name in READ_ONLY:
        return ForbiddenError(
            f"{server} does not let {address.username!r} write ({_first_line(failure)});"
            " use a login and a database that allow writing"
        )
    if isinstance(failure, UnsupportedServerProduct):
        return too_old("an unsupported version", address)
    if isinstance(failure, ServiceUnavailable | SessionExpired | ConnectionAcquisitionTimeoutError):
        # With routing, the driver reports an untrusted certificate as an unreachable server.
        tls = " with a certificate that this machine trusts" if "+s:" in address.uri else ""
        return DatabaseError(
            f"cannot reach {server} ({_first_line(failure)});"
            f" check that it is running{tls}, and that NEO4J_URI names its Bolt port"
        )
    if name == "AccessMode":
        return StatementError("the query must only read, and this one would write")
    if isinstance(failure, Neo4jError) and ".ClientError.Statement." in failure.code:
        return StatementError(f"{server} refused the query: {_first_line(failure)}")
    kind = DatabaseError if failure.is_retryable() else RefusedError
    return kind(f"{server} failed: {_first_line(failure)}")


def too_old(version: str, address: Address) -> DatabaseError:
    oldest = ".".join(map(str, OLDEST_SERVER))
    return DatabaseError(
        f"the server at {address.uri} runs {version}, and Neo4j {oldest} or later is needed;"
        " upgrade it, or unset NEO4J_URI to use the managed server"
    )


def memory_setting(failure: Failure) -> str:
    """Return the name of the server's setting whose memory limit was exceeded."""
    named = re.search(MEMORY_SETTING, str(failure))
    return named[0] if named else "server.memory.heap.max_size"


def error_name(failure: Failure) -> str:
    """Return the last part of Neo4j's status code, such as `Unauthorized`, if there is a code."""
    if isinstance(failure, TimedOutAtLockError):
        return "TransactionTimedOut"
    return failure.code.rpartition(".")[2] if isinstance(failure, Neo4jError) else ""


def _first_line(failure: Failure) -> str:
    message = failure.message if isinstance(failure, Neo4jError) else str(failure)
    return message.strip().partition("\n")[0].rstrip(".:")
