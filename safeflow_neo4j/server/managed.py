"""Start, find and stop the managed server."""

import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from threading import Timer
from typing import TypeVar

import psutil

from ..base.errors import DatabaseError
from ..base.progress import Progress, silent
from .files import explaining_failures, locked, write_private
from .home import HOME_VARIABLE, Home, default_home
from .jars.browser_jar import PREFIX, START_PAGE, with_our_pages
from .jars.jar_cache import cached_jars, default_cache
from .jars.jar_copies import without_signatures
from .jars.release import default_release
from .java import Java
from .java_cache import JavaCache
from .ports import LOOPBACK, free_ports, read_ports
from .process import STARTING, ServerProcess, find_server
from .settings import configure
from .start_errors import PORT_TAKEN, diagnose

__all__ = ["ManagedServer", "ServerInfo"]

_LAUNCH_ATTEMPTS = 4
Item = TypeVar("Item")

DELAY_SECONDS = 0.2
"""Input that is refused at once starts nothing."""


@dataclass(frozen=True)
class ServerInfo:
    """How to reach a running managed server."""

    uri: str
    browser_url: str
    username: str
    password: str = field(repr=False)
    password_file: Path
    pid: int


class ManagedServer:
    """A private Neo4j Community server that needs neither Docker nor an installed Java.

    Its data, settings and password live in `home`: by default `$SAFEFLOW_HOME`, else the user's
    data folder. A home has at most one server, which all processes that name the home share.
    Every failure is a `DatabaseError`.
    """

    def __init__(self, home: str | os.PathLike[str] | None = None) -> None:
        root = default_home() if home is None else Path(home)
        # One spelling for each home, since its server is known by it.
        self._home = Home(Path(os.path.realpath(root.expanduser())))
        self._release = default_release()
        self._server_options: list[str] = []

    def __repr__(self) -> str:
        return f"ManagedServer({str(self.home)!r})"

    @property
    def home(self) -> Path:
        return self._home.root

    def start(self, *, progress: Progress = silent) -> ServerInfo:
        """Return once the server answers, having downloaded and started it if need be.

        The server runs on after this process has ended, until `stop` is called.
        """
        server = self._await_running(progress)
        if not server:
            with self._exclusively(progress):
                # Whoever held the lock before us may have started it.
                server = self._await_running(progress) or self._launch(progress)
        return self._describe(server)

    def stop(self) -> bool:
        """Shut the server down, keeping its data. Return whether it was running."""
        # No lock and no write: a server must be stoppable when it hangs or has filled its disk.
        server = find_server(self._home)
        if server:
            server.end()
        return server is not None

    def status(self) -> ServerInfo | None:
        """Describe the server if it is running or starting. This changes nothing."""
        server = find_server(self._home)
        return self._describe(server) if server else None

    def _start_page(self, info: ServerInfo) -> str | None:
        """Return its address, unless the server was started without our pages."""
        with suppress(OSError):
            if PREFIX.encode() in self._home.java_arguments.read_bytes():
                # Browser plays guides from localhost, and not from its number.
                return info.browser_url.replace(LOOPBACK, "localhost") + START_PAGE
        return None

    def _admin(self, *arguments: str) -> str:
        """Run neo4j-admin in this home and return its output. Most commands need it stopped."""
        with self._exclusively(silent):
            jars = self._install(silent)
            options = configure(self._home, self._release, read_ports(self._home.ports_file))
            result = Java(self._home, jars, options).run_admin(*arguments)
        if result.returncode:
            raise DatabaseError(f"neo4j-admin failed: {result.stdout.strip()}")
        return result.stdout

    @contextmanager
    def _exclusively(self, progress: Progress) -> Iterator[None]:
        with explaining_failures(self.home, moved_by=HOME_VARIABLE):
            self._home.create()
            with locked(self.home, STARTING, progress):
                yield

    def _await_running(self, progress: Progress) -> ServerProcess | None:
        server = find_server(self._home)
        return server if server and server.wait_until_ready(progress) else None

    def _launch(self, progress: Progress) -> ServerProcess:
        home = self._home
        jars = self._install(progress)
        cache = self._java_cache(jars)
        cached = cache.options() if cache else []
        for _ in range(_LAUNCH_ATTEMPTS):
            ports = free_ports(read_ports(home.ports_file))
            java = Java(home, jars, configure(home, self._release, ports))
            progress(STARTING, 0, None)
            self._settle_password(java)
            write_private(home.ports_file, f"{ports.bolt} {ports.http}\n")
            java = java._replace(options=[*cached, *self._server_options, *java.options])
            pid = java.spawn_server(self._release.entry_point, ports)
            self._launched(pid)
            write_private(home.pid_file, f"{pid}\n")
            with suppress(psutil.NoSuchProcess):
                server = ServerProcess(psutil.Process(pid), home, ports)
                if server.wait_until_ready(progress):
                    if cache:
                        cache.build_in_background()
                    return server
            output = home.console_log.read_text(errors="replace")
            # Neo4j binds its ports seconds after we chose them, so another server can be first.
            if PORT_TAKEN not in output:
                if not cached:
                    break
                cached = []  # in case it was to blame
        raise diagnose(output, home)

    def _java_cache(self, jars: list[Path]) -> JavaCache | None:
        return JavaCache.of(jars)

    def _launched(self, pid: int) -> None:
        """Called as soon as the server's process exists."""

    def _install(self, progress: Progress) -> list[Path]:
        """Make the home ready, and return the class path."""
        self._home.prepare()
        jars = cached_jars(self._release.jars, default_cache(), progress)
        jars = without_signatures(jars, default_cache())
        return with_our_pages(jars, default_cache(), self._home.pid_file.parent)

    def _settle_password(self, java: Java) -> None:
        """See to it that Neo4j never runs with its default password, or with one that is lost."""
        home = self._home
        is_new = not home.system_database.exists()
        if is_new and not home.password_file.exists():
            write_private(home.password_file, f"{secrets.token_hex(16)}\n")
        password = home.read_password()
        if is_new:
            result = java.run_admin("dbms", "set-initial-password", "--", password)
            if result.returncode:
                raise diagnose(result.stdout.replace(password, "***"), home)

    def _describe(self, server: ServerProcess) -> ServerInfo:
        return ServerInfo(
            uri=f"bolt://{LOOPBACK}:{server.ports.bolt}",
            browser_url=f"http://{LOOPBACK}:{server.ports.http}/browser/",
            username="neo4j",
            password=self._home.read_password(),
            password_file=self._home.password_file,
            pid=server.process.pid,
        )


def while_starting(items: Iterable[Item]) -> Iterator[Item]:
    timer = Timer(DELAY_SECONDS, _start, [ManagedServer()])
    timer.daemon = True
    timer.start()
    try:
        yield from items
    finally:
        timer.cancel()


def _start(server: ManagedServer) -> None:
    """A first start, with its download, is left to the command, which shows how far it is."""
    with suppress(DatabaseError):  # the command's own start will meet it again, and report it
        if server._home.system_database.exists():
            server.start()
