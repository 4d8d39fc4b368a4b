"""Java's ahead-of-time cache, in a cache folder of the test's own."""

import time

import psutil
import pytest

from safeflow_neo4j.server import java_cache
from safeflow_neo4j.server.java_cache import TRAINER, JavaCache


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.delenv("SAFEFLOW_JAVA_CACHE")
    monkeypatch.setattr(java_cache, "default_cache", lambda: tmp_path / "jars")
    monkeypatch.setattr(java_cache, "usable_memory", lambda: java_cache.LEAST_MEMORY)
    return tmp_path / "java"


def trainers():
    return [
        child
        for child in psutil.Process().children()
        if TRAINER in " ".join(child.as_dict(["cmdline"])["cmdline"] or ())
    ]


@pytest.mark.slow
def test_it_is_made_unasked_then_used_and_a_damaged_one_does_no_harm(
    folder, new_server, monkeypatch
):
    monkeypatch.setattr(java_cache, "PATIENCE_SECONDS", 0)
    server = new_server()
    server.start()
    [trainer] = trainers()
    assert not list(folder.glob("*.aot"))
    server.stop()
    while trainer.is_running():
        time.sleep(0.5)
    [file] = folder.glob("*.aot")
    assert not (folder / "home").exists()

    def is_mapped():
        return str(file) in [part.path for part in psutil.Process(server.start().pid).memory_maps()]

    assert is_mapped()
    server.stop()
    with file.open("r+b") as damaged:
        damaged.seek(5_000_000)
        damaged.write(b"\xff" * 5_000_000)
    assert not is_mapped()
    assert not trainers()


def test_other_jars_need_another_cache(folder, tmp_path):
    jar = tmp_path / "a.jar"
    jar.write_text("one")
    before = JavaCache.of([jar])
    jar.write_text("other")
    assert before != JavaCache.of([jar])
    assert before.options() == []


@pytest.mark.parametrize("lack", ["LEAST_FREE_BYTES", "usable_memory", "a folder"])
def test_none_is_made_without_room(folder, monkeypatch, lack):
    if lack == "a folder":
        folder.write_text("in the way")
    else:
        monkeypatch.setattr(java_cache, lack, 1 << 62 if lack.isupper() else lambda: 1 << 30)
    JavaCache.of([]).build_in_background()
    assert not trainers()
