"""Java's ahead-of-time cache and its trainer, in a cache folder of the test's own."""

import os
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from safeflow_neo4j import DatabaseError, ManagedServer
from safeflow_neo4j.cli.main import main
from safeflow_neo4j.server import java_cache_trainer, training_workload
from safeflow_neo4j.server.jars.jar_cache import default_cache
from safeflow_neo4j.server.java import java_cache_file, java_cache_folder, java_cache_options

from ..support import run_safeflow
from .support import QUICK_JAVA, bystander, command_lines, wait_for

ANNOUNCEMENT = "a second Neo4j will run in the background"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The folder of Java's cache, which is turned on. The jars are those already downloaded."""
    jars = default_cache()
    jars.mkdir(parents=True, exist_ok=True)
    monkeypatch.delenv("SAFEFLOW_JAVA_CACHE")
    monkeypatch.setenv("JDK_JAVA_OPTIONS", QUICK_JAVA)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    default_cache().parent.mkdir()
    default_cache().symlink_to(jars)
    return java_cache_folder()


def command(server, action):
    done = run_safeflow("server", action, env={"SAFEFLOW_HOME": str(server.home)})
    assert done.returncode == 0, done.stderr
    return done


def processes_in(folder):
    """Return the command lines that name the folder, which are those of the training."""
    lines = (" ".join(words) for words in command_lines().values())
    return [line for line in lines if str(folder) in line]


def hurry(trainer):
    """At the lowest priority, a trainer starves beside other tests. Raise it, where we may."""
    wait_for(lambda: trainer.nice() == 19)
    time.sleep(0.5)  # It lowers its session's priority next, if the system allows that.
    with suppress(OSError):
        Path(f"/proc/{trainer.pid}/autogroup").write_text("0")
    with suppress(psutil.Error):
        trainer.nice(0)


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE


def maps(server, file):
    return str(file) in [part.path for part in psutil.Process(server.start().pid).memory_maps()]


@pytest.mark.slow
def test_a_trainer_is_announced_shown_stopped_and_then_left_to_finish(folder, new_server):
    server, other = new_server(), new_server("other")
    [note] = command(server, "start").stderr.splitlines()
    assert ANNOUNCEMENT in note
    assert "SAFEFLOW_JAVA_CACHE=off" in note
    trainer = psutil.Process(server.trainer_pid)
    hurry(trainer)
    assert f"trainer   process {trainer.pid} " in command(server, "status").stdout
    wait_for(lambda: any("server.args" in line for line in processes_in(folder)))

    assert "trainer" not in command(other, "status").stdout.replace(str(other.home), "")
    assert "cache" not in command(other, "stop").stderr
    assert server.trainer_pid == trainer.pid
    with bystander(f"--trainer-of={server.home}-2") as neighbour:
        assert "`safeflow server cache`" in command(server, "stop").stderr
        assert neighbour.poll() is None
    assert processes_in(folder) == []
    assert [file.name for file in folder.iterdir()] == ["safeflow.lock"]

    assert ANNOUNCEMENT in command(server, "start").stderr
    trainer = psutil.Process(server.trainer_pid)
    hurry(trainer)
    assert not list(folder.glob("*.aot"))
    wait_for(lambda: not is_alive(trainer), seconds=350)
    [file] = folder.glob("*.aot")
    assert {*folder.iterdir()} == {file, folder / "safeflow.lock"}
    assert "cache" not in command(server, "stop").stderr
    assert maps(server, file)


@pytest.mark.slow
def test_a_cache_is_made_on_request_and_a_damaged_one_does_no_harm(
    folder, new_server, monkeypatch, capsys
):
    monkeypatch.setattr(training_workload, "GRAPH_COUNTS", [3])
    server = new_server()
    monkeypatch.setenv("SAFEFLOW_HOME", str(server.home))
    folder.mkdir()
    (folder / "trainer.log").write_text("a recent failure")
    for age, name in enumerate(["last.aot", "older.aot"], start=1):
        (folder / name).touch()
        os.utime(folder / name, (0, 100 - age))
    assert main(["server", "cache"]) == 0
    file = server.make_java_cache()
    assert str(file) in capsys.readouterr().err
    assert {*folder.iterdir()} == {file, folder / "last.aot", folder / "safeflow.lock"}
    assert (server.status(), processes_in(folder)) == (None, [])

    with file.open("r+b") as damaged:
        damaged.seek(5_000_000)
        damaged.write(b"\xff" * 5_000_000)
    assert not maps(server, file)
    assert server.trainer_pid is None


def test_stop_ends_the_server_of_a_trainer_that_was_killed(folder, tmp_path):
    server = ManagedServer(tmp_path / "home")
    with bystander(f"@{server._trainer._home.server_arguments}") as orphan:
        assert wait_for(lambda: server.trainer_pid) == orphan.pid
        assert not server.stop()
        assert orphan.wait(60) == -9


def test_a_failure_is_not_retried_for_an_hour(folder, tmp_path):
    server, log = ManagedServer(tmp_path / "home"), folder / "trainer.log"
    folder.mkdir()
    log.write_text("a failure")
    server.stop()
    server._trainer.start(folder / "new.aot")
    assert server.trainer_pid is None
    os.utime(log, (0, log.stat().st_mtime - 3601))
    try:
        server._trainer.start(folder / "new.aot")
        wait_for(lambda: server.trainer_pid)
    finally:
        server.stop()


def test_other_jars_need_another_cache(folder, tmp_path):
    jar = tmp_path / "a.jar"
    jar.write_text("one")
    before = java_cache_file([jar])
    jar.write_text("other")
    assert before != java_cache_file([jar])
    assert java_cache_options(before) == []


@pytest.mark.parametrize(
    ("lack", "cause"),
    [("MIN_FREE_BYTES", "GiB free in"), ("MIN_MEMORY", "of memory"), ("folder", "XDG_CACHE_HOME")],
)
def test_no_cache_is_made_without_room(folder, new_server, monkeypatch, caplog, lack, cause):
    if lack == "folder":
        folder.write_text("in the way")
    else:
        monkeypatch.setattr(java_cache_trainer, lack, 1 << 62)
    server = new_server()
    server._trainer.start(folder / "new.aot")
    assert (server.trainer_pid, caplog.text) == (None, "")
    with pytest.raises(DatabaseError, match=cause):
        server.make_java_cache()


def test_no_cache_is_made_when_it_is_turned_off(new_server):
    with pytest.raises(DatabaseError, match="SAFEFLOW_JAVA_CACHE=off"):
        new_server().make_java_cache()
