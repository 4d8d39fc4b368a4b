"""A throwaway server on which Java watches our work, to make its cache from."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..base.errors import DatabaseError
from ..base.progress import silent
from .files import locked
from .java import Java
from .java_cache import JavaCache
from .managed import ManagedServer, ServerInfo
from .ports import Ports, free_ports

SETTINGS = "server.memory.heap.max_size=1g\nserver.memory.pagecache.size=128m\n"


class TrainingServer(ManagedServer):
    def _java_cache(self, jars: list[Path]) -> None:
        """It has none, and asks for none."""

    def _launched(self, pid: int) -> None:
        give_way(pid)

    @contextmanager
    def recording(self, cache: JavaCache) -> Iterator[ServerInfo]:
        home, record = self._home, self.home / "record"
        self._clear()
        try:
            home.create()
            home.ports_file.parent.mkdir()
            home.ports_file.write_text(
                "{} {}".format(*free_ports(Ports(0, 0)))
            )  # not the usual ones
            home.user_settings.write_text(SETTINGS)
            self._server_options = ["-XX:AOTMode=record", f"-XX:AOTConfiguration={record}"]
            yield self.start()
            self.stop()
            made = self.home / "made"
            options = ["-Xmx1g", "-XX:AOTMode=create", f"-XX:AOTConfiguration={record}"]
            java = Java(home, self._install(silent), [*options, f"-XX:AOTCache={made}"])
            if (done := java.run_admin()).returncode:
                raise DatabaseError(f"Java could not make its cache: {done.stdout}")
            cache.adopt(made)
        finally:
            self._clear()

    def _clear(self) -> None:
        self.stop()
        shutil.rmtree(self.home, ignore_errors=True)


@contextmanager
def training_server(cache: JavaCache) -> Iterator[ServerInfo]:
    folder = cache.file.parent
    with locked(folder, "", silent), TrainingServer(folder / "home").recording(cache) as info:
        yield info


def give_way(pid: int) -> None:
    """Linux shares the processor among sessions first, and only then by niceness."""
    with suppress(OSError):
        os.setpriority(os.PRIO_PROCESS, pid, 19)
        Path(f"/proc/{pid}/autogroup").write_text("19")
