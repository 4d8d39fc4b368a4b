"""Launch Neo4j's two programs in a home: the server, and neo4j-admin."""

import os
import secrets
import subprocess
from collections.abc import Sequence
from contextlib import suppress

import psutil

from ..base.progress import Progress
from .files import write_private
from .home import Home
from .jars.jar_cache import cached_jars, default_cache
from .jars.jar_copies import with_our_pages, without_signatures
from .jars.release import Release
from .java import argument_file, java_cache_file, java_cache_options, java_executable
from .ports import Ports, free_ports, read_ports
from .process import PORTS_ARGUMENT, STARTING, ServerProcess, spawn
from .settings import write_settings
from .start_errors import PORT_TAKEN, diagnose

ADMIN_TOOL = "org.neo4j.cli.AdminTool"
START_ATTEMPTS = 4


class Launcher:
    """Creating a launcher prepares the home and fetches missing jars. Hold the home's lock."""

    def __init__(self, home: Home, release: Release, progress: Progress) -> None:
        self._home, self._release, self._progress = home, release, progress
        home.prepare()
        cache = default_cache()
        jars = without_signatures(cached_jars(release.jars, cache, progress), cache)
        self._jars = with_our_pages(jars, cache, home.pid_file.parent)
        self.java_cache = java_cache_file(self._jars)

    def configure(self) -> tuple[Ports, list[str]]:
        """Choose ports and write Neo4j's settings. Return the ports, and the options for Java."""
        ports = free_ports(read_ports(self._home.ports_file))
        return ports, write_settings(self._home, self._release, ports)

    def start_server(self, options: Sequence[str], own_session: bool = True) -> ServerProcess:
        """Start the server with these extra Java options, and wait until it answers."""
        home, cache_options = self._home, java_cache_options(self.java_cache)
        for _ in range(START_ATTEMPTS):
            ports, configured = self.configure()
            self._progress(STARTING, 0, None)
            self._ensure_password(configured)
            write_private(home.ports_file, f"{ports.bolt} {ports.http}\n")
            command = self._server_command(ports, [*cache_options, *options, *configured])
            pid = spawn(command, home.root, home.console_log, own_session).pid
            write_private(home.pid_file, f"{pid}\n")
            with suppress(psutil.NoSuchProcess):
                server = ServerProcess(psutil.Process(pid), home, ports)
                if server.wait_until_ready(self._progress):
                    return server
            output = home.console_log.read_text(errors="replace")
            # Neo4j binds its ports seconds after we chose them, so another server can be first.
            if PORT_TAKEN not in output:
                if not cache_options:
                    break
                cache_options = []  # Retry without Java's cache, in case that was the cause.
        raise diagnose(output, home)

    def run_admin(self, arguments: Sequence[str], options: Sequence[str]) -> None:
        """Run neo4j-admin with these Java options, and raise a `DatabaseError` if it fails."""
        home, words = self._home, [*options, ADMIN_TOOL, *arguments]
        environment = os.environ | {
            "NEO4J_HOME": str(home.root),
            "NEO4J_CONF": str(home.generated_settings.parent),
        }
        # If this path leads to another Java, ours restarts itself with the arguments from the
        # file on its command line, where other users could read the password.
        environment.pop("LD_LIBRARY_PATH", None)
        try:
            result = subprocess.run(
                [java_executable(), argument_file(home.admin_arguments, self._jars, words)],
                cwd=home.root,  # Some commands leave a report in their working folder.
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
        finally:
            home.admin_arguments.unlink(missing_ok=True)
        if result.returncode:
            output = result.stdout.decode(errors="replace")
            if home.password_file.exists():
                output = output.replace(home.read_password(), "***")
            raise diagnose(output, home)

    def _server_command(self, ports: Ports, options: Sequence[str]) -> list[str]:
        home = self._home
        return [
            java_executable(),
            PORTS_ARGUMENT.format(*ports),
            argument_file(home.server_arguments, self._jars, [*options, self._release.entry_point]),
            home.argument,
            f"--config-dir={home.generated_settings.parent}",
            "--console-mode",  # Without this, Neo4j does not print why it fails.
        ]

    def _ensure_password(self, options: Sequence[str]) -> None:
        """Make sure that Neo4j never runs with its default password, or with one that is lost."""
        home = self._home
        is_new = not home.system_database.exists()
        if is_new and not home.password_file.exists():
            write_private(home.password_file, f"{secrets.token_hex(16)}\n")
        password = home.read_password()
        if is_new:
            self.run_admin(["dbms", "set-initial-password", "--", password], options)
