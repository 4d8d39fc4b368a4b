import psutil
import pytest

from safeflow_neo4j.server.memory import MIB, memory_settings, usable_memory

V1 = "sys/fs/cgroup/memory"
V2 = "sys/fs/cgroup"


@pytest.mark.parametrize(
    ("gibibytes", "heap", "page_cache"),
    [(4, "1365m", "512m"), (24, "8192m", "3072m"), (1024, "8192m", "4096m")],
)
def test_sizes(gibibytes, heap, page_cache):
    assert memory_settings(gibibytes << 30) == {
        "server.memory.heap.max_size": heap,
        "server.memory.pagecache.size": page_cache,
    }


@pytest.mark.parametrize(
    ("membership", "files"),
    [
        ("0::/", {f"{V2}/memory.max": 100 * MIB}),
        ("0::/job/step", {f"{V2}/job/step/memory.max": "max", f"{V2}/job/memory.max": 100 * MIB}),
        ("4:memory:/job\n1:cpu:/", {f"{V1}/job/memory.limit_in_bytes": 100 * MIB}),
        ("4:memory:/path/on/host", {f"{V1}/memory.limit_in_bytes": 100 * MIB}),
    ],
    ids=["v2 container", "v2 job's parent", "v1 job", "v1 container"],
)
def test_cgroup_limit_counts(tmp_path, membership, files):
    for name, content in (files | {"proc/self/cgroup": membership}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{content}\n")
    assert usable_memory(tmp_path) == 100 * MIB


def test_without_cgroups_the_whole_machine_counts(tmp_path):
    assert usable_memory(tmp_path) == psutil.virtual_memory().total
