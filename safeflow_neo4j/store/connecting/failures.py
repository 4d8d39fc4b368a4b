"""Turn the driver's exceptions into one line that names the cause and the fix."""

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
    "Terminated",
    "LockClientStopped",
}


class TooLargeError(DatabaseError):
    """The transaction does not fit the server's memory. Trying it again is no use."""


class StatementError(DatabaseError):
    """The server found fault with the statement itself."""


def is_passing(failure: Failure) -> bool:
    """Tell whether another attempt may work. Our writes can all be repeated safely."""
    if _title(failure) in OUT_OF_MEMORY | READ_ONLY:
        return False
    return (
        failure.is_retryable() or isinstance(failure, IncompleteCommit) or _title(failure) in RACES
    )


def explain(failure: Failure, address: Address) -> DatabaseError:
    title, server = _title(failure), f"Neo4j at {address.uri}"
    if title in OUT_OF_MEMORY:
        return TooLargeError(
            f"{server} has too little memory for this transaction;"
            " raise its heap size or its db.memory.transaction.max"
        )
    if title in BAD_LOGIN:
        return DatabaseError(
            f"{server} refused the login of {address.username!r} ({_first_line(failure)});"
            " check NEO4J_USERNAME and NEO4J_PASSWORD"
        )
    if title == "DatabaseNotFound":
        return DatabaseError(f"{server} has no database {address.database!r}; check NEO4J_DATABASE")
    if title in READ_ONLY:
        return DatabaseError(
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


def _title(failure: Failure) -> str:
    return failure.code.rpartition(".")[2] if isinstance(failure, Neo4jError) else ""


def _first_line(failure: Failure) -> str:
    message = failure.message if isinstance(failure, Neo4jError) else str(failure)
    return message.strip().partition("\n")[0].rstrip(".:")
