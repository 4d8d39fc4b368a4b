import json
import os
import socket
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.connection import transactions

from ..support import EXAMPLE, run_safeflow, written


@pytest.fixture
def command(login):
    return partial(run_safeflow, env=login.env)


@pytest.mark.server
@pytest.mark.slow
def test_the_main_job_on_the_managed_server(tmp_path):
    home = tmp_path / "home"
    managed = partial(run_safeflow, env={"SAFEFLOW_HOME": str(home), "SSH_CONNECTION": "x"})
    try:
        done = managed("run", EXAMPLE)
        server = safeflow.ManagedServer(home).status()
        assert (done.returncode, done.stdout) == (0, "")
        assert "example: 3 graphs, 26 vertices, 31 edges, 12 maximal safe paths" in done.stderr
        assert "/browser/start.html?dataset=example&graph=0&title=paper\n" in done.stderr
        assert f"the password in {server.password_file}" in done.stderr
        assert f"-L {server.uri.rpartition(':')[2]}:127.0.0.1:" in done.stderr
        assert "safeflow server stop" in done.stderr
        assert server.password not in done.stderr + managed("server", "status").stdout
        assert f"export NEO4J_PASSWORD={server.password}\n" in managed("server", "env").stdout
        assert managed("paths", "example").stdout == written(safeflow.compute(EXAMPLE))
    finally:
        assert "Stopped" in managed("server", "stop").stderr
    assert managed("server", "status").stdout.startswith("stopped")


def test_step_by_step_on_a_given_server(command, name):
    assert "31 edges." in command("load", EXAMPLE, "--dataset", name).stderr
    assert (
        "(optimal, --min-edges 3)"
        in command(
            "enumerate", name, "--representation", "optimal", "--min-edges", 3, "--slice-size", 5
        ).stderr
    )
    [listed] = [line for line in command("list").stdout.splitlines() if name in line]
    assert listed.split()[1:6] == ["3", "26", "31", "11", "optimal,"]
    printed = command("paths", name, "--graph", "gene-b", "--format", "jsonl").stdout
    assert sorted(json.loads(line)["excess"] for line in printed.splitlines()) == [12, 70]
    assert command("drop", name).returncode == 0
    assert command("drop", name).returncode == 2
    assert not Path(os.environ["SAFEFLOW_HOME"]).exists()


def test_verify_tells_by_its_status(command, example):
    safe = command("verify", example, "paper", *"abd")
    assert (safe.returncode, safe.stdout, safe.stderr) == (0, "safe 20\n", "")
    weak = command("verify", example, "paper", "--min-excess", 12, *"acd")
    assert (weak.returncode, weak.stdout) == (1, "unsafe 10\n")
    assert "runs out at vertex a" in weak.stderr
    many = command("verify", example, "paper", "--paths", "-", input="1 a b\n1 c d e g\n")
    assert many.returncode == 1
    assert [line.split()[:2] for line in many.stdout.splitlines()[1:]] == [
        ["safe", "20"],
        ["unsafe", "-15"],
    ]


def test_query_formats(command, example):
    words = "query", "through_vertex", f"dataset={example}", "graph=paper", "vertex=g", "--format"
    assert command(*words, "tsv").stdout == "graphIndex\texcess\tvertices\n0\t5\td e g h i\n"
    assert json.loads(command(*words, "jsonl").stdout)["vertices"] == list("deghi")


def test_browser_opens_the_link_that_it_prints(login, example, tmp_path):
    opener = tmp_path / "opener"
    opener.write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    opener.chmod(0o700)
    done = run_safeflow("browser", example, env=login.env | {"BROWSER": str(opener)})
    assert done.stdout == (tmp_path / "opened").read_text()
    assert "arg=//%20paper" in done.stdout


@pytest.fixture
def ports():
    """One that refuses connections, and one that takes them and then says nothing."""
    with socket.socket() as closed, socket.create_server(("127.0.0.1", 0)) as mute:
        closed.bind(("127.0.0.1", 0))
        yield {"closed": closed.getsockname()[1], "mute": mute.getsockname()[1]}


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("NEO4J_URI", "bolt://127.0.0.1:{closed}", "check that it is running"),
        ("NEO4J_URI", "neo4j://127.0.0.1:{closed}", "check that it is running"),
        ("NEO4J_URI", "bolt://127.0.0.1:{mute}", "check that it is running"),
        ("NEO4J_URI", "bolt://127.0.0.1:{http}", "names its Bolt port"),
        ("NEO4J_URI", "http://127.0.0.1:{http}", "not the address of a Neo4j server"),
        ("NEO4J_URI", "bolt://neo4j:s3cret@127.0.0.1:{closed}", "must not hold a login"),
        ("NEO4J_PASSWORD", "s3cret", "check NEO4J_USERNAME and NEO4J_PASSWORD"),
        ("NEO4J_PASSWORD", "", "check NEO4J_USERNAME and NEO4J_PASSWORD"),
        ("NEO4J_DATABASE", "absent", "no database 'absent'; check NEO4J_DATABASE"),
    ],
)
def test_connection_trouble_is_one_line(login, ports, variable, value, cause):
    value = value.format(**ports, http=urlsplit(login.browser_url).port)
    done = run_safeflow("list", env=login.env | {variable: value})
    assert done.returncode == 3
    [line] = done.stderr.splitlines()
    assert cause in line
    assert "s3cret" not in line


def test_a_server_that_is_too_old(login, monkeypatch):
    monkeypatch.setattr(transactions, "OLDEST_SERVER", (9999, 1))
    with (
        login.connect() as db,
        pytest.raises(safeflow.DatabaseError, match=r"runs Neo4j \d.*upgrade"),
    ):
        db.datasets()
