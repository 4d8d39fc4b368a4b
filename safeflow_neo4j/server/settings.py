"""Neo4j's settings: our defaults, the user's on top of them, and a few that stay ours."""

from pathlib import Path
from typing import NamedTuple

from ..base.errors import DatabaseError
from .files import write_private
from .home import Home
from .jars.release import Release
from .memory import memory_settings, usable_memory
from .ports import LOOPBACK, Ports

DEFAULTS = {
    "dbms.usage_report.enabled": "false",
    "client.allow_telemetry": "false",
    # These two keep an empty home at 2 MB, and a busy one near the size of its data.
    "db.tx_log.preallocate": "false",
    "db.tx_log.rotation.retention_policy": "keep_none",
    # Else every stop idles for ten seconds after the databases have closed.
    "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
}
HEAP_OPTIONS = {"server.memory.heap.initial_size": "-Xms", "server.memory.heap.max_size": "-Xmx"}
JAVA_OPTION = "server.jvm.additional"
"""The one setting that may be given many times."""


class UserSettings(NamedTuple):
    values: dict[str, str]
    java_options: list[str]


def configure(home: Home, release: Release, ports: Ports) -> list[str]:
    """Write the file that Neo4j reads. Return the options that Java must be given instead."""
    fixed = _fixed_settings(ports)
    user = read_user_settings(home.user_settings)
    if clashes := sorted(user.values.keys() & fixed.keys()):
        raise DatabaseError(
            f"{home.user_settings} sets {clashes[0]}, which the managed server decides itself; "
            "remove that line, or run a server of your own and set NEO4J_URI"
        )
    values = DEFAULTS | memory_settings(usable_memory()) | release.settings | user.values | fixed
    header = f"# Written anew at every start. Your settings go in ../{home.user_settings.name}\n"
    lines = (f"{key}={value}\n" for key, value in values.items())
    write_private(home.generated_settings, header + "".join(lines))
    # Neo4j leaves the heap settings to its own launcher, whose place we take.
    heap = [option + values[key] for key, option in HEAP_OPTIONS.items() if key in values]
    return heap + user.java_options


def read_user_settings(file: Path) -> UserSettings:
    settings = UserSettings({}, [])
    lines = file.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    for number, line in enumerate(lines, start=1):
        key, equals, value = map(str.strip, line.partition("="))
        if not line.strip() or key.startswith("#"):
            continue
        if not (equals and len(key.split()) == 1):
            raise DatabaseError(f"{file}, line {number}: write key=value, or start the line with #")
        if key == JAVA_OPTION:
            settings.java_options.append(value)
        else:
            settings.values[key] = value
    return settings


def _fixed_settings(ports: Ports) -> dict[str, str]:
    """Return what keeps the server private, and where we look for it."""
    return {
        "dbms.security.auth_enabled": "true",
        "server.directories.data": "data",
        "server.default_listen_address": LOOPBACK,
        "server.default_advertised_address": LOOPBACK,
        "server.bolt.enabled": "true",
        "server.bolt.listen_address": f"{LOOPBACK}:{ports.bolt}",
        "server.bolt.advertised_address": f"{LOOPBACK}:{ports.bolt}",
        "server.http.enabled": "true",
        "server.http.listen_address": f"{LOOPBACK}:{ports.http}",
        "server.http.advertised_address": f"{LOOPBACK}:{ports.http}",
        "server.https.enabled": "false",
    }
