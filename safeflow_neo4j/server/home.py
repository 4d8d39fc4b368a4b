"""The folder in which one managed server keeps everything but its jars."""

import errno
import os
import shutil
import stat
from pathlib import Path

import platformdirs

from ..base.errors import DatabaseError
from .files import write_private

HOME_VARIABLE = "SAFEFLOW_HOME"
GROUP_AND_OTHERS = stat.S_IRWXG | stat.S_IRWXO
MIN_FREE_BYTES = 32 << 20
"""With less free disk, Neo4j may fail while it creates its store, and be unable to log why."""

SETTINGS_TEMPLATE = """\
# Your own Neo4j settings, one key=value per line. They override safeflow's at the next start.
#server.memory.heap.max_size=16g
#server.memory.pagecache.size=8g
"""


def default_home() -> Path:
    chosen = os.environ.get(HOME_VARIABLE)
    return Path(chosen) if chosen else platformdirs.user_data_path("safeflow", appauthor=False)


class Home:
    """The paths of the files in a home."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.argument = f"--home-dir={root}"  # by which its server is recognised
        self.password_file = root / "password"
        self.user_settings = root / "settings.conf"
        self.generated_settings = root / "conf" / "neo4j.conf"
        self.console_log = root / "logs" / "console.log"
        self.pid_file = root / "run" / "server.pid"
        self.server_arguments = root / "run" / "server.args"
        self.admin_arguments = root / "run" / "admin.args"
        self.ports_file = root / "run" / "ports"
        self.system_database = root / "data" / "databases" / "system"
        """Where Neo4j keeps its users. Neo4j reads the initial password only to create this."""

    def create(self) -> None:
        """Create the folder, or make an existing one private unless it holds unrelated files."""
        self.root.mkdir(mode=0o700, parents=True, exist_ok=True)
        # List the files before reading the mode. Another client that is starting now makes the
        # folder private and then fills it, so in this order its files never look unrelated.
        unknown = set(self.root.iterdir()) - {self.user_settings, self.pid_file.parent}
        mode = stat.S_IMODE(self.root.stat().st_mode)
        if os.name != "posix" or not mode & GROUP_AND_OTHERS:
            return
        if unknown and self.password_file not in unknown:
            raise DatabaseError(
                f"{self.root} holds other files, and a server's home must be private; "
                f"set {HOME_VARIABLE} to a new folder"
            )
        self.root.chmod(mode & ~GROUP_AND_OTHERS)

    def prepare(self) -> None:
        """Check the disk, and create what a start needs. The caller holds the home's lock."""
        if shutil.disk_usage(self.root).free < MIN_FREE_BYTES:
            raise OSError(errno.ENOSPC, f"its disk has less than {MIN_FREE_BYTES >> 20} MiB free")
        for file in (self.generated_settings, self.console_log, self.pid_file):
            file.parent.mkdir(exist_ok=True)
        if not self.user_settings.exists():
            write_private(self.user_settings, SETTINGS_TEMPLATE)

    def read_password(self) -> str:
        try:
            return self.password_file.read_text(encoding="utf-8").strip()
        except OSError as error:
            raise DatabaseError(
                f"cannot read {self.password_file}: {error.strerror}; restore that file, "
                f"or stop the server and delete {self.root / 'data'} to start with no data"
            ) from error
