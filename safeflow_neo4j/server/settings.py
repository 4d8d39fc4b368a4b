"""Neo4j's settings: our defaults, the user's overrides, and a few that cannot be changed."""

import re
from decimal import Decimal
from pathlib import Path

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
    # Without this, every stop idles for ten seconds after the databases have closed.
    "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
}
HEAP_OPTIONS = {"server.memory.heap.initial_size": "-Xms", "server.memory.heap.max_size": "-Xmx"}
SIZE_PREFIXES = ("", "k", "m", "g", "t")
COLLECTOR = r"-XX:\+Use(G1|Z|Serial|Shenandoah)GC"
JAVA_OPTION = "server.jvm.additional"
"""The one setting that may be given many times."""


def write_settings(home: Home, release: Release, ports: Ports) -> list[str]:
    """Write Neo4j's configuration file. Return the options for Java that the settings call for."""
    fixed = _fixed_settings(ports)
    user_values, java_options = _read_user_settings(home.user_settings)
    if clashes := sorted(user_values.keys() & fixed.keys()):
        raise DatabaseError(
            f"{home.user_settings} sets {clashes[0]}, which the managed server decides itself; "
            "remove that line, or run a server of your own and set NEO4J_URI"
        )
    values = DEFAULTS | memory_settings(usable_memory()) | release.settings | user_values | fixed
    header = f"# Rewritten at every start. Your settings go in ../{home.user_settings.name}\n"
    lines = (f"{key}={value}\n" for key, value in values.items())
    write_private(home.generated_settings, header + "".join(lines))
    # Neo4j's start script would turn the heap settings into Java options, but we do not use it.
    heap = [flag + _java_size(values[key]) for key, flag in HEAP_OPTIONS.items() if key in values]
    # Java refuses two garbage collectors, so ours gives way to the user's.
    has_collector = any(re.fullmatch(COLLECTOR, option) for option in java_options)
    return [*heap, *(["-XX:-UseParallelGC"] if has_collector else []), *java_options]


def _java_size(size: str) -> str:
    """Rewrite a size of Neo4j's, in which every unit is binary, unless Java takes it as it is.

    >>> _java_size("600m"), _java_size("1GiB"), _java_size("1.5g")
    ('600m', '1048576k', '1572864k')
    """
    match = re.fullmatch(r"(\d+(?:\.\d+)?) *([kmgt]?)(?:i?b)?", size.lower())
    if not match or re.fullmatch(r"\d+[kmgt]?", size.lower()):
        return size  # If it is no size at all, Java's message names it.
    return f"{int(Decimal(match[1]) * 1024 ** SIZE_PREFIXES.index(match[2])) // 1024}k"


def _read_user_settings(file: Path) -> tuple[dict[str, str], list[str]]:
    """Return the user's settings for Neo4j, and their options for Java."""
    values, java_options = {}, []
    lines = file.read_text(encoding="utf-8-sig", errors="replace").splitlines()
    for number, line in enumerate(lines, start=1):
        key, equals, value = map(str.strip, line.partition("="))
        if not line.strip() or key.startswith("#"):
            continue
        if not (equals and len(key.split()) == 1):
            raise DatabaseError(f"{file}, line {number}: write key=value, or start the line with #")
        if key == JAVA_OPTION:
            java_options.append(value)
        else:
            values[key] = value
    return values, java_options


def _fixed_settings(ports: Ports) -> dict[str, str]:
    """Return the settings that keep the server private, and its data and ports where we expect."""
    settings = {
        "dbms.security.auth_enabled": "true",
        "server.directories.data": "data",
        "server.default_listen_address": LOOPBACK,
        "server.default_advertised_address": LOOPBACK,
        "server.https.enabled": "false",
    }
    for connector, port in ports._asdict().items():
        settings[f"server.{connector}.enabled"] = "true"
        settings[f"server.{connector}.listen_address"] = f"{LOOPBACK}:{port}"
        settings[f"server.{connector}.advertised_address"] = f"{LOOPBACK}:{port}"
    return settings
