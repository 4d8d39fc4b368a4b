"""How much memory the server may take."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

import psutil

MIB = 1 << 20


def memory_settings(usable_bytes: int) -> dict[str, str]:
    """Return the sizes of the heap and the page cache.

    They leave over half of a small machine's memory to the client, and most of a large one's.

    >>> memory_settings(4 << 30)
    {'server.memory.heap.max_size': '1365m', 'server.memory.pagecache.size': '512m'}
    """
    usable = usable_bytes // MIB
    return {
        "server.memory.heap.max_size": f"{min(max(usable // 3, 256), 8192)}m",
        "server.memory.pagecache.size": f"{min(max(usable // 8, 32), 4096)}m",
    }


def usable_memory(root: Path = Path("/")) -> int:
    """Return the machine's memory, or less if a container or a cluster job allows less."""
    limits = [psutil.virtual_memory().total]
    for file in _cgroup_limit_files(root):
        with suppress(OSError, ValueError):  # No such file, or "max": no limit at this level.
            limits.append(int(file.read_text()))
    return min(limits)


def _cgroup_limit_files(root: Path) -> Iterator[Path]:
    """Yield the files that may hold a memory limit for this process, under cgroup v2 or v1."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for membership in memberships:
        _, controllers, path = membership.split(":", 2)
        if not controllers:
            mount, name = "sys/fs/cgroup", "memory.max"
        elif "memory" in controllers.split(","):
            mount, name = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
        else:
            continue
        # A group is also bound by the limits of all its ancestors.
        group = PurePosixPath(path.lstrip("/"))
        for level in (group, *group.parents):
            yield root / mount / level / name
