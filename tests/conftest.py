import os
import signal

import pytest
from hypothesis import HealthCheck, settings

import safeflow_neo4j as safeflow

from .servers import neo4j_for_tests
from .support import EXAMPLE

SHARED_SERVERS = ("server", "login")
"""The fixtures of the server that `reliability/` may kill, and of the one that the rest share."""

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
        patch.setenv("SAFEFLOW_JAVA_CACHE", "off")  # or each new server would start a trainer
        home = tmp_path_factory.mktemp("default") / "home"
        patch.setenv("SAFEFLOW_HOME", str(home))
        yield
    safeflow.ManagedServer(home).stop()


@pytest.fixture(scope="session")
def login(tmp_path_factory, request):
    """The one Neo4j that most tests share. Each keeps to datasets of its own."""
    for_large_data = any(item.get_closest_marker("slow") for item in request.session.items)
    with neo4j_for_tests(tmp_path_factory.mktemp("shared"), for_large_data) as login:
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
    db.load(EXAMPLE.with_name("payments.csv"), dataset="payments", time="date", replace=True)
    db.trace("payments", origins="Alder", targets="Mill", write=True)
    yield [db.enumerate(name) for name in ("gene", "goods")]
    db.drop("payments")
    db.drop("goods")


@pytest.hookimpl(tryfirst=True)  # pytest-xdist and `-m` read these markers in the same hook
def pytest_collection_modifyitems(items):
    """Mark the tests that need Neo4j, and keep those that share a server in one process.

    Other tests are handed out by the file. Those with a server take longest, so they come first.
    """

    def shared_server(item):
        return next((name for name in SHARED_SERVERS if name in item.fixturenames), None)

    for item in items:
        if {*SHARED_SERVERS, "new_server", "scene"} & set(item.fixturenames):
            item.add_marker(pytest.mark.server)
        item.add_marker(pytest.mark.xdist_group(shared_server(item) or item.path.stem))
    items.sort(key=lambda item: (not shared_server(item), not item.get_closest_marker("server")))
