import pytest

from ..servers import managed_server, started


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    """A server that may be killed, and that has very little memory for a transaction."""
    with managed_server(tmp_path_factory.mktemp("fragile")) as server:
        (server.home / "settings.conf").write_text("db.memory.transaction.max=8m\n")
        yield server


@pytest.fixture
def login(server):
    return started(server)


@pytest.fixture
def db(login):
    with login.connect() as database:
        yield database
        for dataset in database.datasets():
            database.drop(dataset.name)
