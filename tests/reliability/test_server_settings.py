"""Servers that are set up otherwise than ours."""

import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.connection import driver_errors, retries
from safeflow_neo4j.store.connection.retries import is_worth_retrying
from safeflow_neo4j.store.publishing.receipts import Receipt

from ..server.support import wait_for
from ..servers import started
from ..support import ENDLESS, EXAMPLE, MOUSE_CORRECTED, random_graphs, real, run_safeflow, written

HOARDING = "UNWIND range(1, 9000000) AS i RETURN size(collect([i])) AS tail, 0 AS head, 1 AS flow"
TAKE_LOCK = "MATCH (n:Contested) SET n.taken = true"
TERMINATE_BLOCKED = """
SHOW TRANSACTIONS YIELD transactionId AS id, status WHERE status STARTS WITH 'Blocked'
TERMINATE TRANSACTIONS id YIELD message RETURN message
"""


def watch(monkeypatch):
    """Return a list that gets each failure's title, and whether it was to be tried again."""

    def watched(failure, *context, **more):
        verdicts.append(
            (driver_errors.error_name(failure), is_worth_retrying(failure, *context, **more))
        )
        return verdicts[-1][1]

    verdicts = []
    monkeypatch.setattr(retries, "is_worth_retrying", watched)
    return verdicts


@pytest.mark.parametrize("representation", ["raw", "concise"])
def test_an_oversized_batch_is_split_and_never_retried(db, representation, monkeypatch):
    verdicts = watch(monkeypatch)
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


@pytest.mark.slow
def test_a_read_only_database(server):
    """This is the first restart, so that the load finds the server still running."""
    with started(server).connect() as db:
        db.load(EXAMPLE, dataset="kept")
        db.enumerate("kept")
        db._connection.write("DROP INDEX safeflow_receipt_key")
    with restarted_with(server, "server.databases.default_to_read_only=true") as login:
        assert run_safeflow("paths", "kept", env=login.env).stdout.count("\n") == 15
        refused = run_safeflow("enumerate", "kept", env=login.env)
        assert refused.returncode == 3
        [line] = refused.stderr.splitlines()
        assert "use a login and a database that allow writing" in line
        assert "the right to create indexes" in line


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_small_pool_that_all_transactions_share(server, monkeypatch):
    file, verdicts = real(MOUSE_CORRECTED), watch(monkeypatch)
    with restarted_with(server, "dbms.memory.transaction.total.max=32m") as login:
        with login.connect(progress=lambda *_: None) as db:
            db.enumerate(db.load(file, dataset="d").name)
            assert written(db.paths("d")) == written(safeflow.compute(file))
            db.drop("d")
            monkeypatch.setattr(retries, "RETRY_SECONDS", 1)
            with pytest.raises(safeflow.DatabaseError, match=r"its dbms.memory.transaction.total"):
                db.load_cypher(HOARDING, dataset="d")
        assert {passing for title, passing in verdicts if "Memory" in title} == {True, False}


@contextmanager
def holding_a_lock(login):
    with login.driver() as driver, driver.session() as session:
        with session.begin_transaction(timeout=0) as transaction:
            transaction.run("CREATE (:Contested)")
        with session.begin_transaction(timeout=0) as transaction:
            transaction.run(TAKE_LOCK).consume()
            yield driver
            transaction.run("MATCH (n:Contested) DELETE n")


@pytest.mark.slow
def test_a_timeout_splits_a_batch_and_is_named(server, monkeypatch):
    write_once, verdicts = Receipt._write_once, watch(monkeypatch)

    def endless_if_large(receipt, rows, part, run):
        write_once(receipt, rows, part, run)
        if len(part) > 10:
            run(ENDLESS)

    monkeypatch.setattr(Receipt, "_write_once", endless_if_large)
    settings = "db.transaction.timeout=1500ms", "db.transaction.monitor.check.interval=20ms"
    with restarted_with(server, *settings) as login, login.connect() as db:
        db.enumerate(db.load(EXAMPLE, dataset="d").name)
        assert written(db.paths("d")) == written(safeflow.compute(EXAMPLE))
        db.drop("d")
        assert any("TimedOut" in title and not passing for title, passing in verdicts)
        monkeypatch.setattr(retries, "RETRY_SECONDS", 1)
        advice = r"raise its db.transaction.timeout"
        with pytest.raises(safeflow.DatabaseError, match=advice):
            db.load_cypher(ENDLESS, dataset="d")
        with holding_a_lock(login), pytest.raises(safeflow.DatabaseError, match=advice):
            db._connection.write(TAKE_LOCK)


@pytest.mark.slow
@pytest.mark.parametrize("timeout", ["0s", "1h1s"])
def test_a_termination_at_a_lock_is_no_timeout(server, timeout):
    with (
        restarted_with(server, f"db.transaction.timeout={timeout}") as login,
        login.connect() as db,
        ThreadPoolExecutor() as pool,
        holding_a_lock(login) as driver,
    ):
        blocked = pool.submit(db._connection.write, TAKE_LOCK)
        wait_for(lambda: driver.execute_query(TERMINATE_BLOCKED).records)
        with pytest.raises(safeflow.DatabaseError, match="was terminated"):
            blocked.result(timeout=60)
