import pytest

from safeflow_neo4j.server.managed import ManagedServer

from .support import prefer_unusual_ports, tune_for_small_jobs


@pytest.fixture
def new_server(tmp_path):
    """Make servers with homes of their own, and stop them after the test."""
    servers = []

    def make(name="home"):
        servers.append(ManagedServer(tmp_path / name))
        prefer_unusual_ports(servers[-1])
        tune_for_small_jobs(servers[-1])
        return servers[-1]

    yield make
    for server in servers:
        server.stop()
