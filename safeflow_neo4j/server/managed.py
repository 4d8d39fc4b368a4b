"""Start, find and stop the managed server."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from threading import Timer

from ..base.errors import DatabaseError
from ..base.progress import Progress, note, silent
from ..base.tasks import Result
from .files import explaining_failures, locked
from .home import HOME_VARIABLE, Home, default_home
from .jars.jar_copies import PREFIX, START_PAGE
from .jars.release import default_release
from .java import CACHE_VARIABLE, JAVA_VARIABLE, java_cache_folder
from .java_cache_trainer import Trainer
from .launcher import Launcher
from .ports import LOOPBACK
from .process import STARTING, ServerProcess, find_server

EARLY_START_SECONDS = 0.2
"""How long `while_starting` waits, so that input which is rejected at once starts no server."""


@dataclass(frozen=True)
class ServerInfo:
    """How to reach a running managed server.

    Attributes:
        uri: The Bolt address for drivers, such as `bolt://127.0.0.1:7687`.
        browser_url: The address of Neo4j Browser.
        username: The user to log in as, which is always `neo4j`.
        password: That user's generated password. `repr` leaves it out.
        password_file: The file that holds the password. Only its owner can read it.
        pid: The id of the server's process.
    """

    uri: str
    browser_url: str
    username: str
    password: str = field(repr=False)
    password_file: Path
    pid: int

    @property
    def start_page(self) -> str | None:
        """The address of Browser with our style, favourites and guide, if the server has those."""
        with suppress(OSError):
            if PREFIX.encode() in Home(self.password_file.parent).server_arguments.read_bytes():
                # Browser accepts guides from "localhost", but not from "127.0.0.1".
                return self.browser_url.replace(LOOPBACK, "localhost") + START_PAGE
        return None


class ManagedServer:
    """A private Neo4j Community server that needs neither Docker nor an installed Java.

    A home has at most one server, which all processes that name the home share. Creating this
    object starts nothing and writes nothing.

    Args:
        home: The folder for the server's data, settings and password. The default is
            `$SAFEFLOW_HOME`, or else `safeflow` in the user's data folder.
    """

    def __init__(self, home: str | os.PathLike[str] | None = None) -> None:
        root = default_home() if home is None else Path(home)
        # A server is recognised by the path of its home, so each home must have just one path.
        self._home = Home(Path(os.path.realpath(root.expanduser())))
        self._trainer = Trainer(self.home, java_cache_folder())
        self._release = default_release()
        self._server_options: list[str] = []

    def __repr__(self) -> str:
        return f"ManagedServer({str(self.home)!r})"

    @property
    def home(self) -> Path:
        """The server's folder, as an absolute path without symbolic links."""
        return self._home.root

    @property
    def trainer_pid(self) -> int | None:
        """The id of the process that this home started to make Java's cache, while that runs."""
        return self._trainer.pid()

    def start(self, *, progress: Progress = silent) -> ServerInfo:
        """Start the server unless it is running, and wait until it answers.

        The first start downloads Neo4j. The server outlives this process, and runs until `stop` is
        called. If Java's cache is missing, a background process makes it, and a note says so.

        Args:
            progress: Called with a stage's name, the units done, and their total or None.

        Returns:
            The server's addresses and login.

        Raises:
            DatabaseError: If Neo4j cannot be downloaded, the home or its settings cannot be used,
                or the server does not come up.
        """
        if not (server := self._await_running(progress)):
            with self._locked(progress):
                # Whoever held the lock before us may have started it.
                server = self._await_running(progress) or self._launch(progress)
        return self._describe(server)

    def stop(self) -> bool:
        """Shut the server down, keeping its data, and end this home's making of Java's cache.

        Returns:
            Whether the server was running.

        Raises:
            DatabaseError: If the server's process cannot be ended.
        """
        # No lock and no write: a server must be stoppable when it hangs or has filled its disk.
        server = find_server(self._home)
        if server:
            server.end()
        if self._trainer.end():
            note("stopped making Java's cache for faster starts; `safeflow server cache` makes it")
        return server is not None

    def status(self) -> ServerInfo | None:
        """Describe the server, without starting it or changing anything.

        Returns:
            The server's addresses and login if it is running or starting, and otherwise None.

        Raises:
            DatabaseError: If the server is running and its password file cannot be read.
        """
        server = find_server(self._home)
        return self._describe(server) if server else None

    def make_java_cache(self, *, progress: Progress = silent) -> Path:
        """Make Java's cache unless it exists, and wait for it. That takes about a minute.

        With the cache, the servers of all homes start sooner. This server need not be running.

        Args:
            progress: Called with a stage's name, the units done, and their total or None.

        Returns:
            The cache file.

        Raises:
            DatabaseError: If the cache is turned off, memory or disk space is short, or making the
                cache fails.
        """
        with self._locked(progress):
            cache = Launcher(self._home, self._release, progress).java_cache
        if not cache:
            raise DatabaseError(
                f"Java's cache is off on Windows, and with {JAVA_VARIABLE} or {CACHE_VARIABLE}=off"
            )
        if not cache.exists():
            self._trainer.end()  # At its low priority, it could keep us waiting for long.
            with explaining_failures(cache.parent, moved_by="XDG_CACHE_HOME"):
                self._trainer.train(cache, progress)
        return cache

    def _admin(self, *arguments: str) -> None:
        """Run neo4j-admin in this home. Most of its commands need the server to be stopped."""
        with self._locked(silent):
            launcher = Launcher(self._home, self._release, silent)
            launcher.run_admin(arguments, launcher.configure()[1])

    @contextmanager
    def _locked(self, progress: Progress) -> Iterator[None]:
        """Create the home and hold its lock. Errors of the file system become `DatabaseError`."""
        with explaining_failures(self.home, moved_by=HOME_VARIABLE):
            self._home.create()
            with locked(self.home, STARTING, progress):
                yield

    def _await_running(self, progress: Progress) -> ServerProcess | None:
        """Return the server once it answers, or None if it is neither running nor starting."""
        server = find_server(self._home)
        return server if server and server.wait_until_ready(progress) else None

    def _launch(self, progress: Progress) -> ServerProcess:
        launcher = Launcher(self._home, self._release, progress)
        server = launcher.start_server(self._server_options)
        if launcher.java_cache and not launcher.java_cache.exists():
            self._trainer.start(launcher.java_cache)
        return server

    def _describe(self, server: ServerProcess) -> ServerInfo:
        return ServerInfo(
            uri=server.ports.bolt_uri,
            browser_url=f"http://{LOOPBACK}:{server.ports.http}/browser/",
            username="neo4j",
            password=self._home.read_password(),
            password_file=self._home.password_file,
            pid=server.process.pid,
        )


def while_starting(items: Iterable[Result]) -> Iterator[Result]:
    """Yield the items, and meanwhile start the managed server in another thread."""
    timer = Timer(EARLY_START_SECONDS, _start_early, [ManagedServer()])
    timer.daemon = True
    timer.start()
    try:
        yield from items
    finally:
        timer.cancel()


def _start_early(server: ManagedServer) -> None:
    """Start a server that has run before. A first start may download, and needs a progress bar."""
    with suppress(DatabaseError):  # The command's own start will hit the same error and report it.
        if server._home.system_database.exists():
            server.start()
