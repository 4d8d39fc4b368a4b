import os
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.connection.cypher_files import statement
from safeflow_neo4j.store.publishing import lease

from ..support import EXAMPLE, SAFEFLOW, catfish, random_graphs, written
from .proxy import Proxy

WRITING_PATHS = b"REPRESENTED_BY]->(edge),"


@contextmanager
def stalled(login, marker, work):
    """Begin some work, and hold it up once it has sent `marker`. Yield its future."""
    reached, released = threading.Event(), threading.Event()

    def hold():
        reached.set()
        released.wait(120)

    with (
        Proxy(login.uri, marker, 1, hold) as proxy,
        login._replace(uri=proxy.uri).connect() as db,
        ThreadPoolExecutor() as threads,
    ):
        running = threads.submit(work, db)
        try:
            assert reached.wait(120)
            yield running
        finally:
            released.set()


def test_a_second_writer_waits_and_says_for_whom(db, login):
    db.load(EXAMPLE, dataset="d")
    db.enumerate("d", min_edges=7)
    earlier = written(db.paths("d"))
    with stalled(login, WRITING_PATHS, lambda first: first.enumerate("d")) as first:
        command = [*SAFEFLOW, "enumerate", "d", "--min-edges", "5"]
        second = subprocess.Popen(command, env=os.environ | login.env, stderr=subprocess.PIPE)
        assert f"waiting for process {os.getpid()} on " in second.stderr.readline().decode()
        assert written(db.paths("d")) == earlier
        db.load(EXAMPLE, dataset="another")
        assert db.enumerate("another").enumeration.paths == 12
    assert first.result().enumeration.paths == 12
    second.communicate(timeout=120)
    assert second.returncode == 0
    assert written(db.paths("d")) == written(safeflow.compute(EXAMPLE, min_edges=5))


def test_a_replacement_waits_for_a_trace_and_keeps_none_of_its_answers(db, login):
    db.load([("a", "b", 5)], dataset="d")
    with stalled(login, b"AS inDegrees", lambda o: o.trace("d", origins="a", write=True)) as trace:
        command = [*SAFEFLOW, "load", EXAMPLE, "--dataset", "d", "--replace"]
        second = subprocess.Popen(command, env=os.environ | login.env, stderr=subprocess.PIPE)
        assert "waiting for process" in second.stderr.readline().decode()
        assert [found.least for found in db.trace("d", origins="a")] == [5]
    assert len(trace.result()) == 1
    second.communicate(timeout=120)
    assert second.returncode == 0
    assert db._connection.read("MATCH ()-[answer:REACHED]->() RETURN answer") == []


def test_a_lease_that_is_given_back_while_it_is_asked_for_is_taken(db):
    db.load(EXAMPLE, dataset="d")
    db._connection.write("CREATE (:SafeflowLease {dataset: 'd', token: 'theirs', expires: 0})")
    blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'"

    def give_back(run):
        run(statement("lease_release"), dataset="d", token="theirs")
        asking = threads.submit(db.enumerate, "d")
        while not (asking.done() or db._connection.read(blocked)):
            time.sleep(0.05)
        return asking

    with ThreadPoolExecutor() as threads:
        asking = db._connection.transact(give_back, write=True)
    assert asking.result().enumeration.paths == 12


def test_a_holder_that_stalls_is_overtaken_and_does_no_harm(db, login, monkeypatch):
    monkeypatch.setattr(lease, "LEASE_SECONDS", 2)
    monkeypatch.setattr(lease, "RENEWAL_SECONDS", 300)
    db.load(EXAMPLE, dataset="d")
    with stalled(login, b"inDegrees", lambda first: first.enumerate("d")) as first:
        monkeypatch.undo()
        db.enumerate("d", min_edges=5)
    with pytest.raises(safeflow.DatabaseError, match="another command took over"):
        first.result()
    assert written(db.paths("d")) == written(safeflow.compute(EXAMPLE, min_edges=5))
    assert db._connection.read("MATCH (p:SafePath) RETURN count(p)")[0][0] == 6


@pytest.mark.parametrize(
    ("marker", "read"),
    [
        (b"inDegrees", lambda db: list(db.paths("d"))),
        (b"shortestPath", lambda db: db.query("rebuild", dataset="d")),
    ],
)
def test_a_reader_is_told_of_a_new_result(db, login, marker, read):
    db.load(EXAMPLE, dataset="d")
    db.enumerate("d")
    with stalled(login, marker, read) as reader:
        db.enumerate("d", min_edges=5)
    with pytest.raises(safeflow.DatabaseError, match="changed by another command"):
        reader.result()


def test_racing_commands_all_succeed(db, login, tmp_path):
    file = tmp_path / "input.graph"
    file.write_text(catfish(random_graphs(0, 50)))
    racers = [
        subprocess.Popen([*SAFEFLOW, "run", file, "--dataset", name], env=os.environ | login.env)
        for name in "aabb"
    ]
    assert [racer.wait(120) for racer in racers] == [0] * 4
    assert written(db.paths("a")) == written(db.paths("b")) == written(safeflow.compute(file))
    stored = db._connection.read("MATCH (p:SafePath) RETURN count(p)")[0][0]
    assert stored == sum(dataset.enumeration.paths for dataset in db.datasets())
