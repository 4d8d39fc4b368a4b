"""Make Java's cache, by running a workload on a throwaway server while Java records it.

In the background, that is done by the *trainer*, which is this module run as a program. A trainer
belongs to the home that started it, and only that home shows it and ends it. The trainer's log
exists while it runs and after it has failed, and a recent log keeps other trainers from starting.
"""

import hashlib
import os
import shutil
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from ..base.errors import DatabaseError
from ..base.progress import Progress, note, silent
from .files import locked
from .home import Home
from .jars.release import default_release
from .java import CACHE_VARIABLE
from .launcher import Launcher
from .memory import usable_memory
from .process import find_processes, kill_processes, spawn

MIN_MEMORY = 6 << 30
MIN_FREE_BYTES = 1 << 30
KEPT_CACHES = 2
"""Two installed versions can each keep their cache."""
RETRY_SECONDS = 3600
MAX_WAIT_SECONDS = 120
"""How long the trainer waits for the command that started it to finish."""
SETTINGS = "server.memory.heap.max_size=1g\nserver.memory.pagecache.size=128m\n"


class Trainer:
    """Starts, finds and ends the trainer of one home."""

    def __init__(self, owner: Path, folder: Path) -> None:
        self._folder, self._log = folder, folder / "trainer.log"
        digest = hashlib.sha256(bytes(owner)).hexdigest()
        self._home = home = Home(folder / f"home-{digest[:16]}")
        # The trainer and its Java processes are recognised by these command-line arguments.
        self._argument = f"--trainer-of={owner}"
        self._java_arguments = [f"@{home.server_arguments}", f"@{home.admin_arguments}"]

    def pid(self) -> int | None:
        """Return the id of the trainer, or else of a Java process that is making the cache."""
        found = find_processes([self._argument, *self._java_arguments], psutil.pids())
        return next((process.pid for process, _ in found), None)

    def start(self, cache: Path) -> None:
        """Start the trainer, unless there is no room for it or another was started recently."""
        with suppress(OSError, DatabaseError):
            if self._log.exists() and time.time() < self._log.stat().st_mtime + RETRY_SECONDS:
                return
            self._require_room()
            command = [sys.executable, "-m", __name__, self._argument, str(cache), str(os.getpid())]
            spawn(command, self._folder, self._log)
            note(
                "a second Neo4j will run in the background for about a minute, to make a cache "
                f"that speeds up later starts; {CACHE_VARIABLE}=off turns that off"
            )

    def end(self) -> bool:
        """Kill the trainer and its Java processes. Return whether any of them was running."""
        if not self.pid():
            return False
        kill_processes([self._argument])
        self._clean_up()
        with suppress(OSError):
            self._log.unlink()  # This was no failure, so the next start may try again.
        return True

    def train(self, cache: Path, progress: Progress) -> None:
        """Make the cache in this process, unless another process makes it first."""
        self._require_room()
        with locked(self._folder, "waiting for another process to make Java's cache", progress):
            self._clean_up()
            try:
                if not cache.exists():
                    self._make_cache(progress).replace(cache)
            finally:
                self._clean_up()
            for old in sorted(self._folder.glob("*.aot"), key=os.path.getmtime)[:-KEPT_CACHES]:
                old.unlink()
        self._log.unlink(missing_ok=True)

    def _require_room(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        if usable_memory() < MIN_MEMORY or shutil.disk_usage(self._folder).free < MIN_FREE_BYTES:
            raise DatabaseError(
                f"making Java's cache needs {MIN_MEMORY >> 30} GiB of memory, "
                f"and {MIN_FREE_BYTES >> 30} GiB free in {self._folder}"
            )

    def _make_cache(self, progress: Progress) -> Path:
        from .training_workload import run_workload  # It imports the driver, which is slow.

        home = self._home
        home.create()
        launcher = Launcher(home, default_release(), progress)
        home.user_settings.write_text(SETTINGS)
        home.ports_file.write_text("0 0")  # any free ports, and not those that users expect
        recording, made = f"-XX:AOTConfiguration={home.root / 'recording'}", home.root / "cache"
        # By staying in our session, the server shares our priority.
        server = launcher.start_server(["-XX:AOTMode=record", recording], own_session=False)
        run_workload(server.ports.bolt_uri, home.read_password(), progress)
        progress("writing Java's cache", 0, None)
        # Java writes the recording as it exits, which takes minutes on a busy machine.
        server.end(seconds=RETRY_SECONDS)
        launcher.run_admin([], ["-Xmx1g", "-XX:AOTMode=create", recording, f"-XX:AOTCache={made}"])
        return made

    def _clean_up(self) -> None:
        kill_processes(self._java_arguments)
        shutil.rmtree(self._home.root, ignore_errors=True)


def main(owner_argument: str, cache: str, starter_pid: str) -> None:
    """Make the cache at the lowest priority, once the command that started us has finished."""
    with suppress(OSError):
        os.nice(19)
        # Linux shares the processor among sessions first, and only then by niceness.
        Path("/proc/self/autogroup").write_text("19")
    with suppress(psutil.Error):
        psutil.Process(int(starter_pid)).wait(MAX_WAIT_SECONDS)
    owner = Path(owner_argument.partition("=")[2])
    Trainer(owner, Path(cache).parent).train(Path(cache), silent)


if __name__ == "__main__":
    main(*sys.argv[1:])
