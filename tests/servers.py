"""A throwaway Neo4j for tests. The user's NEO4J_* variables play no part in choosing it."""

import os
import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import docker
from neo4j import Driver, GraphDatabase
from requests import RequestException

from safeflow_neo4j import connect
from safeflow_neo4j.server.jars.release import Release, default_release, read_lock
from safeflow_neo4j.server.managed import ManagedServer
from safeflow_neo4j.server.ports import LOOPBACK

from .server.support import prefer_unusual_ports, tune_for_small_jobs

VERSION_VARIABLE = "SAFEFLOW_TEST_NEO4J"
BOLT_PORT, HTTP_PORT = 7687, 7474


class Login(NamedTuple):
    uri: str
    username: str
    password: str
    browser_url: str
    home: Path | None = None

    @property
    def env(self) -> dict[str, str]:
        names = "NEO4J_URI", "NEO4J_USERNAME", "NEO4J_PASSWORD"
        return dict(zip(names, self, strict=False))

    def connect(self, **options):
        return connect(self.uri, username=self.username, password=self.password, **options)

    def driver(self) -> Driver:
        return GraphDatabase.driver(self.uri, auth=(self.username, self.password))


@contextmanager
def neo4j_for_tests(tmp_dir: Path, for_large_data: bool) -> Iterator[Login]:
    """Run an empty Neo4j: in a container if Docker is at hand, else with its home in `tmp_dir`."""
    if _docker_is_at_hand():
        with _container(chosen_release()) as login:
            yield login
    else:
        with managed_server(tmp_dir, for_large_data) as server:
            yield started(server)


def chosen_release() -> Release:
    default = default_release()
    version = os.environ.get(VERSION_VARIABLE) or default.version
    if version == default.version:
        return default
    lock = Path(__file__).with_name("server") / f"neo4j-{version}.lock"
    if not lock.exists():
        raise LookupError(f"{VERSION_VARIABLE}={version} needs {lock}: see docs/contributing.md")
    # Left on, these two make a 2026 release announce itself on the network.
    settings = {"dbms.fleet_manager.enabled": "false", "server.fleet_discovery.enabled": "false"}
    settings["db.query.default_language"] = "CYPHER_25"  # as its own distribution has it
    return Release(read_lock(lock), "org.neo4j.server.Neo4jCommunity", settings)


@contextmanager
def managed_server(tmp_dir: Path, for_large_data: bool = False) -> Iterator[ManagedServer]:
    server = ManagedServer(tmp_dir / "neo4j")
    server._release = chosen_release()
    prefer_unusual_ports(server)
    if not for_large_data:
        tune_for_small_jobs(server)
    try:
        yield server
    finally:
        server.stop()


def started(server: ManagedServer) -> Login:
    info = server.start()
    return Login(info.uri, info.username, info.password, info.browser_url, server.home)


@contextmanager
def _container(release: Release) -> Iterator[Login]:
    from testcontainers.core.config import testcontainers_config
    from testcontainers.core.container import DockerContainer
    from testcontainers.core.wait_strategies import LogMessageWaitStrategy

    # Its clean-up helper would publish a port on every interface.
    testcontainers_config.ryuk_disabled = True
    password = secrets.token_hex(16)
    container = DockerContainer(f"neo4j:{release.version}-community")
    container.with_env("NEO4J_AUTH", f"neo4j/{password}")
    no_telemetry = {"dbms.usage_report.enabled": "false", "client.allow_telemetry": "false"}
    for setting, value in (no_telemetry | release.settings).items():
        container.with_env(image_variable(setting), value)
    for port in BOLT_PORT, HTTP_PORT:
        container.ports[f"{port}/tcp"] = (LOOPBACK, None)  # with_bind_ports takes no address.
    container.waiting_for(LogMessageWaitStrategy("Remote interface available at"))
    with container:
        bolt, http = (f"{LOOPBACK}:{container.get_exposed_port(p)}" for p in (BOLT_PORT, HTTP_PORT))
        yield Login(f"bolt://{bolt}", "neo4j", password, f"http://{http}/browser/")


def image_variable(setting: str) -> str:
    """Return the environment variable by which the official image takes a setting."""
    return "NEO4J_" + setting.replace("_", "__").replace(".", "_")


def _docker_is_at_hand() -> bool:
    """Ports are published on loopback, which is no use if testcontainers names another host."""
    from testcontainers.core.docker_client import DockerClient

    try:
        with closing(docker.from_env(timeout=5)) as client:
            return client.ping() and DockerClient().host() in ("localhost", LOOPBACK)
    except (docker.errors.DockerException, RequestException):
        return False
