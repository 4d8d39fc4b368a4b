"""Java's ahead-of-time cache, with which a new server starts and warms up sooner.

It is made once for all homes, by a process of the lowest priority that nobody waits for. A server
is started without it whenever it is missing or of no use.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import NamedTuple, Self

from .jars.jar_cache import default_cache
from .java import OPTIONS, java_executable
from .memory import usable_memory

SWITCH = "SAFEFLOW_JAVA_CACHE"
TRAINER = "safeflow_neo4j.api.java_cache_trainer"
LEAST_MEMORY = 6 << 30
LEAST_FREE_BYTES = 1 << 30
RETRY_SECONDS = 3600
KEPT_FILES = 2
PATIENCE_SECONDS = 120
"""So long the trainer waits for the command that started it to end."""


class JavaCache(NamedTuple):
    file: Path

    @classmethod
    def of(cls, jars: Sequence[Path]) -> Self | None:
        """It is named after all that Java would find it stale by."""
        if os.environ.get(SWITCH) == "off" or os.name != "posix":
            return None
        runtime = Path(java_executable()).parent.parent / "lib" / "modules"
        stamps = [(str(jar), jar.stat().st_size, jar.stat().st_mtime) for jar in jars]
        key = repr((stamps, runtime.stat().st_size, OPTIONS)).encode()
        return cls(
            default_cache().with_name("java") / f"{hashlib.sha256(key).hexdigest()[:16]}.aot"
        )

    def options(self) -> list[str]:
        return (
            [f"-XX:AOTCache={self.file}", "-XX:+VerifySharedSpaces"] if self.file.exists() else []
        )

    def build_in_background(self) -> None:
        """Do so if it is missing, there is room for a second server, and none tried lately."""
        log = self.file.with_suffix(".log")
        with suppress(OSError):
            if self.file.exists() or (
                log.exists() and time.time() < log.stat().st_mtime + RETRY_SECONDS
            ):
                return
            log.parent.mkdir(parents=True, exist_ok=True)
            if (
                usable_memory() < LEAST_MEMORY
                or shutil.disk_usage(log.parent).free < LEAST_FREE_BYTES
            ):
                return
            waited_for = os.getpid(), PATIENCE_SECONDS
            with log.open("wb") as output:
                trainer = subprocess.Popen(
                    [sys.executable, "-m", TRAINER, self.file, *map(str, waited_for)],
                    cwd=log.parent,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                    start_new_session=True,
                )
            Thread(target=trainer.wait, name="trainer-reaper", daemon=True).start()

    def adopt(self, made: Path) -> None:
        """Put a finished file in place, and delete those of earlier versions but the last."""
        made.replace(self.file)
        by_age = sorted(self.file.parent.glob("*.aot"), key=lambda file: -file.stat().st_mtime)
        for old in by_age[KEPT_FILES:]:
            old.unlink()
