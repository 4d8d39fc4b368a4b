"""Servers that are set up otherwise than ours."""

import subprocess
from contextlib import contextmanager

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.connecting import connection

from ..servers import started
from ..support import EXAMPLE, random_graphs, run_safeflow, written


@pytest.mark.parametrize("representation", ["raw", "concise"])
def test_an_oversized_batch_is_split_and_never_retried(db, representation, monkeypatch):
    def watched(failure):
        verdicts.append((failure.code.rpartition(".")[2], is_passing(failure)))
        return verdicts[-1][1]

    verdicts, is_passing = [], connection.is_passing
    monkeypatch.setattr(connection, "is_passing", watched)
    hub = [(0, leaf, 1, "hub") for leaf in range(1, 8000)]
    rows = random_graphs(0, 400) + hub
    db.load(rows, dataset="d")
    db.enumerate("d", representation=representation)
    expected = safeflow.compute(rows, representation=representation)
    assert written(db.paths("d"), "compact") == written(expected, "compact")
    db.drop("d")
    assert {passing for title, passing in verdicts if "Memory" in title} == {False}
    assert db._connection.read("MATCH (n) RETURN count(n)")[0][0] == 0


@contextmanager
def restarted_with(server, *settings):
    file = server.home / "settings.conf"
    usual = file.read_text()
    server.stop()
    file.write_text("\n".join(settings))
    try:
        yield started(server)
    finally:
        server.stop()
        file.write_text(usual)


def test_routing_and_tls(server, tmp_path):
    key, certificate = tmp_path / "private.key", tmp_path / "public.crt"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost"
    files = "-keyout", key, "-out", certificate
    subprocess.run([*request.split(), "-addext", "subjectAltName=IP:127.0.0.1", *files], check=True)
    policy = "dbms.ssl.policy.bolt"
    settings = f"{policy}.enabled=true", f"{policy}.base_directory={tmp_path}"
    with restarted_with(server, *settings, "server.bolt.tls_level=OPTIONAL") as login:
        untrusted = login.env | {"NEO4J_URI": login.uri.replace("bolt:", "neo4j+s:")}
        refused = run_safeflow("list", env=untrusted)
        assert refused.returncode == 3
        assert "certificate" in refused.stderr
        for scheme in "neo4j", "neo4j+s":
            env = login.env | {"NEO4J_URI": login.uri.replace("bolt", scheme, 1)}
            env["SSL_CERT_FILE"] = str(certificate)
            assert run_safeflow("run", EXAMPLE, "--workers", 2, env=env).returncode == 0
            paths = run_safeflow("paths", "example", env=env).stdout
            assert paths == written(safeflow.compute(EXAMPLE))
            assert run_safeflow("drop", "example", env=env).returncode == 0


def test_a_read_only_database(server):
    with started(server).connect() as db:
        db.load(EXAMPLE, dataset="kept")
        db.enumerate("kept")
    with restarted_with(server, "server.databases.default_to_read_only=true") as login:
        assert run_safeflow("paths", "kept", env=login.env).stdout.count("\n") == 15
        refused = run_safeflow("enumerate", "kept", env=login.env)
    assert refused.returncode == 3
    [line] = refused.stderr.splitlines()
    assert "use a login and a database that allow writing" in line
