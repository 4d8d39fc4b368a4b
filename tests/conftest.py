import os
import signal

import pytest
from hypothesis import HealthCheck, settings

import safeflow_neo4j as safeflow

from .servers import neo4j_for_tests
from .support import EXAMPLE

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("SAFEFLOW_TEST_EXAMPLES", 150)),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl-C, and so would the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def apart_from_the_user(tmp_path_factory):
    """No test may reach the user's database, managed server or desktop."""
    theirs = ("NEO4J_", "SSH_CONNECTION", "DISPLAY", "WAYLAND_DISPLAY", "SAFEFLOW_BROWSER_URL")
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(theirs)]:
            patch.delenv(name)
        patch.setenv("BROWSER", "true")
        patch.setenv("SAFEFLOW_JAVA_CACHE", "off")  # its making would outlast the tests
        home = tmp_path_factory.mktemp("default") / "home"
        patch.setenv("SAFEFLOW_HOME", str(home))
        yield
    safeflow.ManagedServer(home).stop()


@pytest.fixture(scope="session")
def login(tmp_path_factory, request):
    """The one Neo4j that most tests share. Each keeps to datasets of its own."""
    is_for_long = any(item.get_closest_marker("slow") for item in request.session.items)
    with neo4j_for_tests(tmp_path_factory.mktemp("shared"), is_for_long) as login:
        yield login


@pytest.fixture(scope="session")
def db(login):
    with login.connect() as database:
        yield database


@pytest.fixture(scope="session")
def driver(login):
    with login.driver() as driver:
        yield driver


@pytest.fixture(scope="session")
def cypher(driver):
    """Run Cypher as a user of Browser would, and return the rows as lists."""
    return lambda text, /, **values: [
        list(row) for row in driver.execute_query(text, values).records
    ]


@pytest.fixture
def name(request):
    """A dataset name that no other test has."""
    return f"{request.module.__name__}:{request.node.name}"[-200:]


@pytest.fixture(scope="session")
def example(db):
    """The example, for tests that only read."""
    db.load(EXAMPLE, dataset="example")
    return db.enumerate("example", representation="concise").name


@pytest.fixture(scope="module")
def examples(db, cypher, example):
    """The datasets that the examples of the named queries ask about."""
    db.load(EXAMPLE.with_name("gene.gtf"), replace=True)
    cypher("CREATE (:Mill {name: 'mill'})-[:FEEDS]->(:Mill {name: 'bakery'})")
    feeding = "MATCH (a:Mill)-[:FEEDS]->(b) RETURN a AS tail, b AS head, 1 AS flow"
    db.load_cypher(feeding, dataset="goods", link=True, replace=True)
    yield [db.enumerate(name) for name in ("gene", "goods")]
    db.drop("goods")


def pytest_collection_modifyitems(items):
    for item in items:
        if {"login", "server", "new_server", "scene"} & set(item.fixturenames):
            item.add_marker(pytest.mark.server)
