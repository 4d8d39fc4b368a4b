"""Deleting does not deadlock with itself, and a refused write leaves nothing to delete."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from neo4j.exceptions import Neo4jError

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.connection import driver_errors, retries
from safeflow_neo4j.store.publishing import deletion, receipts

from ..support import random_graphs
from .test_crashes import census
from .test_server_settings import watch

LARGE = [(*row[:3], "large") for row in random_graphs(0, 1, vertices=400, walks=30)]
MIXED = random_graphs(1, 30) + LARGE
BLOCKED = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'"


@pytest.fixture
def small_pages(monkeypatch):
    monkeypatch.setattr(deletion, "GRAPHS_PER_PAGE", 5)
    monkeypatch.setattr(deletion, "VERTICES_PER_PAGE", 30)
    monkeypatch.setattr(deletion, "ROWS_PER_TRANSACTION", 50)


@pytest.mark.usefixtures("small_pages")
def test_pages_that_are_deleted_together_share_no_graph(db, login, monkeypatch):
    plan_rounds, rounds, verdicts = deletion._plan_rounds, [], watch(monkeypatch)

    def recorded(lease, draft):
        rounds[:] = plan_rounds(lease, draft)
        return rounds

    db.enumerate(db.load(MIXED, dataset="d").name)
    rows = db._connection.read("MATCH (g:FlowGraph) RETURN g.firstVertex, g.lastVertex")
    graph_of = {id: first for first, last in rows for id in range(first, last + 1)}
    monkeypatch.setattr(deletion, "_plan_rounds", recorded)
    db.drop("d")

    of_vertices = [pages for name, pages in rounds if name == "delete_vertices"]
    assert sorted(id for pages in of_vertices for page in pages for id in page) == sorted(graph_of)
    assert len(of_vertices[0]) > 1, "small graphs are still deleted side by side"
    for pages in of_vertices:
        pages_per_graph = Counter(graph for page in pages for graph in {*map(graph_of.get, page)})
        assert set(pages_per_graph.values()) == {1}
    assert {len(pages) for name, pages in rounds if name == "delete_graphs"} == {1}
    assert ("DeadlockDetected", True) not in verdicts
    assert census(login) == {}


def test_deadlocks_do_not_use_up_the_retries(db, login, monkeypatch):
    """Links to the user's own nodes can still make our threads deadlock."""
    monkeypatch.setattr(retries, "RETRY_SECONDS", 1)
    connection, verdicts = db._connection, watch(monkeypatch)
    connection.write("CREATE (:Mine {id: 0}), (:Mine {id: 1})")
    lock = "MATCH (n:Mine {id: $id}) SET n.taken = true"
    # Neo4j ends the transaction that holds fewer locks.
    many_locks = "UNWIND range(1, 50) AS i CREATE (n:Mine) DELETE n"

    def rival():
        with login.driver() as driver, driver.session() as session:
            transaction = session.begin_transaction()
            transaction.run(many_locks).consume()
            transaction.run(lock, id=1).consume()
            transaction.run(lock, id=0).consume()
            transaction.rollback()

    def victim(run):
        if len(verdicts) < 2:
            run(lock, id=0)
            rivals.append(threads.submit(rival))
            while not connection.read(BLOCKED):
                time.sleep(0.05)
            time.sleep(retries.RETRY_SECONDS)  # the second deadlock comes after the first deadline
            run(lock, id=1)

    rivals = []
    try:
        with ThreadPoolExecutor() as threads:
            connection.transact(victim, write=True)
    finally:
        connection.write("MATCH (n:Mine) DELETE n")
    assert verdicts == [("DeadlockDetected", True)] * 2
    assert [running.exception() for running in rivals] == [None] * 2


@pytest.mark.usefixtures("small_pages")
@pytest.mark.parametrize(
    ("label", "key", "work"),
    [
        ("FlowVertex", "rank", lambda db: db.load(LARGE, dataset="new")),
        ("FlowVertex", "rank", lambda db: db.load(LARGE, dataset="d", replace=True)),
        ("SafePath", "index", lambda db: db.enumerate("d")),
    ],
    ids=["load", "replace", "enumerate"],
)
def test_a_refused_write_leaves_no_draft(db, login, monkeypatch, label, key, work):
    """Like a quota, the constraint lets the first transactions through and refuses a later one."""
    monkeypatch.setattr(receipts, "ROWS_PER_TRANSACTION", 20)
    db.load(LARGE, dataset="d")
    db.enumerate("d", min_edges=1000)
    # The stored vertices must not stand in the way of the first new ones.
    db._connection.write("MATCH (vertex:FlowVertex) SET vertex.rank = vertex.rank + 1000")
    db._connection.write(f"CREATE CONSTRAINT mine FOR (n:{label}) REQUIRE n.{key} IS UNIQUE")
    db._connection.write(f"CREATE (:{label}:Mine {{{key}: 50}})")
    try:
        before = census(login), db.datasets()
        with pytest.raises(safeflow.DatabaseError, match=f"already exists with label `{label}`"):
            work(db)
        assert (census(login), db.datasets()) == before
    finally:
        db._connection.write("DROP CONSTRAINT mine")
        db._connection.write("MATCH (n:Mine) DELETE n")


def test_auras_quota_is_named(db):
    """The code and the text are those that users of Aura Free have published."""
    failure = Neo4jError._hydrate_neo4j(
        code="Neo.ClientError.Transaction.TransactionHookFailed",
        message="You have exceeded the logical size limit of 200000 nodes in your database"
        " (attempt to add 2000 nodes would reach 200726 nodes)."
        " Please consider upgrading to the next tier.",
    )
    address = db._connection.address
    assert not retries.is_worth_retrying(failure, address, divisible=False)
    error = driver_errors.explain(failure, address)
    assert isinstance(error, driver_errors.RefusedError)
    assert "has reached its quota (You have exceeded the logical size limit of 200000" in str(error)
