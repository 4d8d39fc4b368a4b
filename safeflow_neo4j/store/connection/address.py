"""Where a database is, and how to log in."""

from dataclasses import dataclass, field, replace
from typing import Self
from urllib.parse import urlsplit

from ...base.errors import DatabaseError

SCHEMES = ("bolt", "bolt+s", "bolt+ssc", "neo4j", "neo4j+s", "neo4j+ssc")
USUAL_PORT = 7687


@dataclass(frozen=True)
class Address:
    uri: str
    username: str
    password: str | None = field(repr=False)
    database: str | None

    @property
    def is_routed(self) -> bool:
        """Whether the driver may send a transaction to any member of a cluster."""
        return self.uri.startswith("neo4j")

    @property
    def host_and_port(self) -> str:
        parts = urlsplit(self.uri)
        return parts.netloc if parts.port else f"{parts.netloc}:{USUAL_PORT}"

    def of_member(self, host_and_port: str) -> Self:
        """Return the address of one member of this cluster, with the same login and encryption."""
        scheme = urlsplit(self.uri).scheme.replace("neo4j", "bolt")
        return replace(self, uri=f"{scheme}://{host_and_port}")

    def __post_init__(self) -> None:
        # The URI appears in messages and links, so it must not contain a password.
        if "@" in self.uri:
            raise DatabaseError(
                "NEO4J_URI must not hold a login; set NEO4J_USERNAME and NEO4J_PASSWORD instead"
            )
        try:
            parts = urlsplit(self.uri)
            well_formed = parts.scheme in SCHEMES and parts.hostname and parts.port != 0
        except ValueError:
            well_formed = False
        if not well_formed:
            raise DatabaseError(
                f"{self.uri!r} is not the address of a Neo4j server;"
                " set NEO4J_URI to one like bolt://localhost:7687 or neo4j+s://HOST"
            )
