"""Processes and Dask workers store what one process stores."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.server.ports import Ports, free_ports

from ..server.support import wait_for
from ..support import random_graphs, run_safeflow, written

ROWS = random_graphs(4, 300)
STORED = (
    "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->()-[:HAS_PATH]->(p) "
    "RETURN count(p), sum(COUNT { (p)-->() })"
)


def assert_whole(db, cypher, name):
    expected = safeflow.compute(ROWS)
    assert written(db.paths(name)) == written(expected)
    count = sum(len(graph.paths) for graph in expected)
    assert cypher(STORED, name=name) == [[count, 3 * count]]


def test_processes(db, cypher, name):
    db.load(ROWS, dataset=name)
    db.enumerate(name, workers=2, slice_size=300)
    assert_whole(db, cypher, name)


@contextmanager
def dask(log, *words):
    command = [sys.executable, "-m", "dask", *words, "--host", "127.0.0.1", "--no-dashboard"]
    with log.open("a") as file, subprocess.Popen(command, stderr=file, cwd=log.parent) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.slow
def test_a_dask_worker_is_killed_in_the_middle(db, cypher, login, name, tmp_path):
    from distributed import Client

    db.load(ROWS, dataset=name)
    port = free_ports(Ports(0, 0)).bolt
    address, log = f"tcp://127.0.0.1:{port}", tmp_path / "log"
    local = "--dashboard-address", "127.0.0.1:0"
    with ExitStack() as stack:
        stack.enter_context(dask(log, "scheduler", "--port", str(port), *local))
        worker = "worker", address, "--nthreads", "1", "--no-nanny", *local
        doomed, _ = (stack.enter_context(dask(log, *worker)) for _ in range(2))
        client = stack.enter_context(Client(address, timeout=60, set_as_default=False))
        client.wait_for_workers(2, timeout=60)
        threads = stack.enter_context(ThreadPoolExecutor())
        running = threads.submit(db.enumerate, name, scheduler=address, slice_size=100)
        while not running.done() and cypher(STORED, name=name)[0][0] < 200:
            time.sleep(0.01)
        tasks = client.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.tasks))
        doomed.kill()
        assert not running.done()
        running.result()
    assert_whole(db, cypher, name)
    assert tasks
    assert "Remove worker" in log.read_text()
    assert login.password not in log.read_text() + repr(tasks)


def test_an_unreachable_scheduler(db, example):
    with pytest.raises(safeflow.InputError, match="cannot reach the Dask scheduler"):
        db.enumerate(example, scheduler="nonsense://127.0.0.1:1")


def test_a_scheduler_without_our_package(login, example, tmp_path, monkeypatch):
    (tmp_path / "safeflow_neo4j.py").write_text("raise ModuleNotFoundError('safeflow_neo4j')")
    port = free_ports(Ports(0, 0)).bolt
    local = "--port", str(port), "--dashboard-address", "127.0.0.1:0"
    with dask(tmp_path / "log", "scheduler", *local):  # it looks in its own folder first
        wait_for(lambda: "Scheduler at" in (tmp_path / "log").read_text())
        address = f"tcp://127.0.0.1:{port}"
        done = run_safeflow("enumerate", example, "--scheduler", address, env=login.env)
    assert done.returncode == 3
    [line] = done.stderr.splitlines()
    assert f"need safeflow-neo4j {safeflow.__version__}" in line
