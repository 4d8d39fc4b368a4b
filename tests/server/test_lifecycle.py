"""Starts and stops that go wrong."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from safeflow_neo4j.base.errors import DatabaseError
from safeflow_neo4j.server.home import Home
from safeflow_neo4j.server.managed import ManagedServer
from safeflow_neo4j.server.ports import Ports, free_ports, read_ports

from .support import background, bystander, prefer_ports, python, query, run_on_own_disk, wait_for

START_OR_EXPLAIN = """
try:
    ManagedServer(sys.argv[1]).start()
except DatabaseError as error:
    print(error)
"""


@pytest.mark.slow
def test_ctrl_c_spares_the_server_and_a_kill_spares_its_data(new_server, tmp_path):
    server = new_server()
    (tmp_path / "nodes.csv").write_text("name\nimported\n")
    server._admin("database", "import", "full", f"--nodes={tmp_path / 'nodes.csv'}")

    command = python("ManagedServer(sys.argv[1]).start()", server.home)
    with background(command, start_new_session=True, stderr=subprocess.DEVNULL) as client:
        starting = wait_for(server.status)
        os.killpg(client.pid, signal.SIGINT)
        assert client.wait() != 0
    first = server.start()
    assert first == starting

    query(first, "CREATE ({name: 'written'})")
    os.kill(first.pid, signal.SIGKILL)
    ports = read_ports(Home(server.home).ports_file)
    wait_for(lambda: free_ports(ports) == ports)  # The last thing that a dying process lets go of.
    assert server.status() is None
    second = server.start()
    assert (second.uri, second.browser_url) == (first.uri, first.browser_url)
    assert query(second, "MATCH (n) RETURN n.name ORDER BY n.name") == ["imported", "written"]

    assert server.stop()
    assert "Stopped." in Home(server.home).console_log.read_text()
    wait_for(lambda: not psutil.pid_exists(second.pid))
    assert not server.stop()


@pytest.mark.slow
def test_two_homes_that_want_the_same_ports_both_start(new_server):
    servers = [new_server("one"), new_server("two")]
    ports = free_ports(Ports(0, 0))
    for server in servers:
        prefer_ports(server, ports)
    with ThreadPoolExecutor() as pool:
        one, two = pool.map(ManagedServer.start, servers)
    assert one.uri != two.uri
    assert one.password != two.password
    assert query(one, "RETURN 1") == query(two, "RETURN 1") == [1]


@pytest.mark.slow
def test_server_on_a_full_disk_can_be_found_and_stopped_but_not_started(tmp_path):
    script = """
        import contextlib
        from tests.server.support import prefer_unusual_ports

        server = ManagedServer(sys.argv[1])
        prefer_unusual_ports(server)
        try:
            info = server.start()
            with contextlib.suppress(OSError):
                (server.home / "ballast").write_bytes(bytes(64 << 20))
            assert server.start() == info
        finally:
            assert server.stop()
        try:
            server.start()
        except DatabaseError as error:
            print(error)
        finally:
            server.stop()
    """
    message = run_on_own_disk(tmp_path, "size=64m", python(script, tmp_path / "home"))
    assert "free some space, or set SAFEFLOW_HOME" in message


@pytest.mark.parametrize("folder", [".", "new"])
def test_read_only_home(tmp_path, folder):
    message = run_on_own_disk(tmp_path, "ro,mode=700", python(START_OR_EXPLAIN, tmp_path / folder))
    assert "Read-only file system" in message
    assert "SAFEFLOW_HOME" in message


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere file names are always Unicode")
def test_home_that_the_locale_cannot_spell(new_server, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    with pytest.raises(DatabaseError, match="use a UTF-8 locale"):
        new_server("Zoë").start()


def test_home_that_is_a_file(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(DatabaseError, match="make it a folder"):
        ManagedServer(tmp_path / "file").start()


def test_shared_folder_is_not_taken_over(new_server):
    server = new_server()
    server.home.chmod(0o755)
    (server.home / "thesis.tex").touch()
    with pytest.raises(DatabaseError, match="holds other files"):
        server.start()
    assert server.home.stat().st_mode & 0o777 == 0o755


def test_stop_spares_the_process_behind_a_stale_pid_file(new_server):
    server = new_server()
    with bystander("-Dsafeflow.ports=1,2", f"--home-dir={server.home}-2") as neighbour:
        Home(server.home).pid_file.write_text(str(neighbour.pid))
        assert server.status() is None
        assert not server.stop()
        assert neighbour.poll() is None


@pytest.mark.parametrize("content", [b"", b"-1", b"0", b"9" * 30, b"\xff\xfe"])
def test_garbled_pid_file_means_not_running(new_server, content):
    server = new_server()
    Home(server.home).pid_file.write_bytes(content)
    assert server.status() is None


def test_status_and_stop_create_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("SAFEFLOW_HOME", str(tmp_path / "home"))
    server = ManagedServer()
    assert server.home == tmp_path / "home"
    assert (server.status(), server.stop(), server.home.exists()) == (None, False, False)


def test_lost_password_is_not_replaced_by_one_that_cannot_work(new_server):
    server = new_server()
    server.home.chmod(0o700)
    Home(server.home).system_database.mkdir(parents=True)
    with pytest.raises(DatabaseError, match=r"password: .*restore that file"):
        server.start()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("no.such.setting=1", "No declared setting with name: no.such.setting"),
        ("server.memory.heap.max_size=huge", "Invalid maximum heap size"),
        ("server.memory.pagecache.size=900000g", "exceeds physical memory"),
        ("server.default_listen_address=localhost", "the managed server decides itself"),
        ("dbms.security.auth_enabled=false", "the managed server decides itself"),
        ("more memory please", "line 1: write key=value"),
    ],
)
def test_bad_setting_gets_one_line_that_names_the_file(new_server, line, cause):
    server = new_server()
    settings = Home(server.home).user_settings
    settings.write_text(line)
    with pytest.raises(DatabaseError, match=cause) as failure:
        server.start()
    [message] = str(failure.value).splitlines()
    assert str(settings) in message
    assert server.status() is None


@pytest.mark.slow
def test_neo4js_sizes_and_another_collector(new_server):
    server = new_server()
    Home(server.home).user_settings.write_text(
        "server.memory.heap.initial_size=256MiB\nserver.memory.heap.max_size=1.5g\n"
        "server.jvm.additional=-XX:+UseG1GC\n"
    )
    server.start()
    assert server.status()
