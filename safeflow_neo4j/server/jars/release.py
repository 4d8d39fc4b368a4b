"""A Neo4j release, as a lock file pins it: which jars, and exactly which bytes."""

from pathlib import Path
from typing import NamedTuple

DEFAULT_LOCK = Path(__file__).with_name("neo4j.lock")


class Jar(NamedTuple):
    coordinate: str
    """group:artifact:version, then :classifier if it has one."""
    size: int
    sha256: str

    @property
    def path(self) -> str:
        """The jar's path in a Maven repository, and in our cache.

        >>> Jar("io.netty:epoll:4.1:linux", 0, "").path
        'io/netty/epoll/4.1/epoll-4.1-linux.jar'
        """
        group, artifact, version, *classifier = self.coordinate.split(":")
        name = "-".join([artifact, version, *classifier])
        return "/".join([*group.split("."), artifact, version, f"{name}.jar"])


class Release(NamedTuple):
    jars: tuple[Jar, ...]
    """The jars in class path order, with the server's own jar first."""
    entry_point: str
    settings: dict[str, str]
    """The settings that only this release needs. Neo4j refuses to start with an unknown one."""

    @property
    def version(self) -> str:
        return self.jars[0].coordinate.split(":")[2]


def default_release() -> Release:
    return Release(read_lock(DEFAULT_LOCK), "org.neo4j.server.CommunityEntryPoint", {})


def read_lock(lock: Path) -> tuple[Jar, ...]:
    lines = lock.read_text(encoding="utf-8").splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return tuple(Jar(coordinate, int(size), sha256) for coordinate, size, sha256 in rows)
