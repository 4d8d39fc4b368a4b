"""What the driver's and the server's own documents ask of a client."""

import logging
import os
import signal
import subprocess
from contextlib import closing, contextmanager

import pytest
from neo4j.exceptions import Neo4jError

from safeflow_neo4j.store.connection.address import Address
from safeflow_neo4j.store.connection.retries import is_worth_retrying
from safeflow_neo4j.store.connection.transactions import Connection

from ..server.support import wait_for
from ..support import ENDLESS, EXAMPLE, SAFEFLOW

RUNNING = (
    "SHOW TRANSACTIONS YIELD transactionId, currentQuery, metaData, status "
    "WHERE currentQuery STARTS WITH 'UNWIND range(1, 999999)' AND metaData.app = 'safeflow' "
    "RETURN transactionId, status"
)


@contextmanager
def endless_command(login, cypher):
    command = [*SAFEFLOW, "load", "--dataset", "never", "--cypher", ENDLESS]
    with subprocess.Popen(command, env=os.environ | login.env, stderr=subprocess.PIPE) as process:
        try:
            [[transaction, _]] = wait_for(lambda: cypher(RUNNING))
            yield process, transaction
        finally:
            process.kill()
            for transaction, _ in cypher(RUNNING):
                cypher("TERMINATE TRANSACTION $id", id=transaction)


def test_what_an_administrator_terminates_is_not_tried_again(login, cypher):
    with endless_command(login, cypher) as (process, transaction):
        cypher("TERMINATE TRANSACTION $id", id=transaction)
        assert b"was terminated" in process.communicate(timeout=60)[1]
        assert process.returncode == 3


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_ctrl_c_ends_the_query_on_the_server(login, cypher, scheme):
    login = login._replace(uri=login.uri.replace("bolt", scheme))
    with endless_command(login, cypher) as (process, _):
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
        assert all(status.startswith("Terminated") for _, status in cypher(RUNNING))


def test_the_members_of_a_cluster_are_reached_directly(login):
    address = Address(login.uri.replace("bolt", "neo4j"), login.username, login.password, None)
    with closing(Connection(address)) as connection:
        asked = {"address": address.host_and_port, "database": None}
        [[member]] = connection._try_once("cluster_members", **asked)
    assert address.of_member(member).uri == login.uri
    assert Address("neo4j+s://a", "", None, None).of_member("b:1").uri == "bolt+s://b:1"


def test_the_servers_remarks_on_our_cypher_reach_no_log(db, name, caplog):
    with caplog.at_level(logging.INFO):
        db.enumerate(db.load(EXAMPLE, dataset=name).name)
        db.query("rebuild", dataset=name)
        db._connection.read("MATCH (n:NoSuchLabel) RETURN n")
    assert [record for record in caplog.records if "notification" in record.name] == []


@pytest.mark.parametrize(
    ("scheme", "retried"), [("bolt", False), ("neo4j", True), ("neo4j+s", True)]
)
def test_a_change_of_leader_is_waited_out(scheme, retried):
    """Only a cluster gives this answer, so the driver builds it here from its code."""
    code = "Neo.ClientError.General.ForbiddenOnReadOnlyDatabase"
    failure = Neo4jError._hydrate_neo4j(code=code, message="not the leader")
    address = Address(f"{scheme}://127.0.0.1", "neo4j", None, None)
    assert is_worth_retrying(failure, address, divisible=True) == retried
