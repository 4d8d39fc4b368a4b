"""Real clients, real bystanders and real small disks for the managed server's tests."""

import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from textwrap import dedent

import neo4j
import psutil
import pytest

from safeflow_neo4j.server.home import Home
from safeflow_neo4j.server.ports import Ports, free_ports

QUICK_JAVA = "-XX:TieredStopAtLevel=1"
"""On small jobs, Java's optimising compiler costs more time than it saves."""
PRELUDE = """
import sys
from safeflow_neo4j.base.errors import DatabaseError
from safeflow_neo4j.server.managed import ManagedServer
"""


def python(script, *arguments):
    return [sys.executable, "-c", PRELUDE + dedent(script), *map(str, arguments)]


@contextmanager
def background(command, **options):
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as child:
        try:
            yield child
        finally:
            child.kill()


def bystander(*arguments):
    return background([sys.executable, "-c", "import time; time.sleep(600)", *arguments])


def run_on_own_disk(folder, mount_options, command):
    """Run a command that alone sees a fresh disk at `folder`. Its limits bind even root."""
    mount = f'mount -t tmpfs -o {mount_options} tmpfs "$0" && exec "$@"'
    isolated = ["unshare", "--map-root-user", "--mount", "sh", "-c", mount, str(folder)]
    folder.mkdir(exist_ok=True)
    if not shutil.which("unshare") or subprocess.run([*isolated, "true"]).returncode:
        pytest.skip("this system does not let a process mount a disk of its own")
    return subprocess.run(isolated + command, stdout=subprocess.PIPE, text=True, check=True).stdout


def prefer_ports(server, ports):
    file = Home(server.home).ports_file
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(f"{ports.bolt} {ports.http}")


def prefer_unusual_ports(server):
    """Leave 7687 and 7474 to the servers of whoever runs the tests."""
    prefer_ports(server, free_ports(Ports(0, 0)))


def tune_for_small_jobs(server):
    """Also keep Neo4j from planning every statement again whenever tests have changed the data."""
    server._server_options = [QUICK_JAVA]
    settings = server._release.settings | {"dbms.cypher.min_replan_interval": "1h"}
    server._release = server._release._replace(settings=settings)


def query(info, cypher, password=None):
    auth = info.username, password or info.password
    with neo4j.GraphDatabase.driver(info.uri, auth=auth) as driver, driver.session() as session:
        return session.run(cypher).value()


def command_lines():
    return {
        process.pid: process.info["cmdline"] or [] for process in psutil.process_iter(["cmdline"])
    }


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return result
