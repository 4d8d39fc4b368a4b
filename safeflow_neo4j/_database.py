"""The public face of the store."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cached_property
from typing import Self

from ._errors import InputError
from ._paths import SafePaths
from ._progress import Progress, silent
from ._results import Dataset
from ._workers import workers_for
from .engine.search import Amount, Representation, Search
from .formats.reader import read_batches
from .formats.source import Source, dataset_name
from .local.server import ManagedServer, ServerInfo
from .store.address import Address
from .store.catalog import check_name, list_datasets, require_dataset
from .store.connection import Connection
from .store.enumerating import enumerate_dataset
from .store.loading import drop_dataset, load_dataset
from .store.restoring import restore_paths
from .store.spans import SLICE_SIZE
from .store.spool import spooled


def connect(
    uri: str | None = None,
    *,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
    progress: Progress = silent,
) -> Database:
    """Open a database. What is left out is taken from the `NEO4J_*` environment variables.

    With no URI at all it is the managed server, which is started on first use and left running.
    """
    uri = uri or os.environ.get("NEO4J_URI")
    if not uri:
        return Database(None, progress)
    address = Address(
        uri,
        username or os.environ.get("NEO4J_USERNAME") or "neo4j",
        password or os.environ.get("NEO4J_PASSWORD"),
        database or os.environ.get("NEO4J_DATABASE") or None,
    )
    return Database(address, progress)


class Database:
    """Datasets in Neo4j. Get one from `connect`, and close it or use it in a `with` block."""

    def __init__(self, address: Address | None, progress: Progress) -> None:
        self._address = address
        self._progress = progress

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        if connection := vars(self).pop("_connection", None):
            connection.close()

    @cached_property
    def managed_server(self) -> ServerInfo | None:
        """The managed server, unless a URI names another."""
        return None if self._address else ManagedServer().start(progress=self._progress)

    def load(self, source: Source, *, dataset: str | None = None, replace: bool = False) -> Dataset:
        """Store the graphs of `source` as a dataset, which is named after the file by default."""
        name = check_name(dataset_name(source) if dataset is None else dataset)
        with spooled(read_batches(source, self._progress)) as spool:
            return load_dataset(self._connection, name, spool, None, replace, self._progress).summary

    def enumerate(
        self,
        dataset: str,
        *,
        representation: Representation = "raw",
        min_edges: int = 1,
        min_excess: Amount = 0,
        slice_size: int = SLICE_SIZE,
        workers: int = 1,
        scheduler: str | None = None,
    ) -> Dataset:
        """Write the dataset's maximal safe paths as `SafePath` nodes, in place of earlier ones.

        The graphs are pulled `slice_size` vertices at a time, by so many processes on this machine
        or by the workers of a Dask `scheduler`. None of the three changes the result.
        """
        search = Search.checked(representation, min_edges, min_excess)
        if slice_size < 1:
            raise InputError("the slice size must be at least 1")
        with workers_for(workers, scheduler) as pool:
            return enumerate_dataset(
                self._connection, dataset, search, slice_size, pool, self._progress
            ).summary

    def paths(self, dataset: str, *, graph: str | None = None) -> SafePaths:
        """Return the stored safe paths: all of them, or those of every graph of one name."""
        stored = require_dataset(self._connection, dataset)
        return SafePaths(
            lambda: restore_paths(self._connection, stored, graph, self._progress),
            stored.required_result().representation,
        )

    def datasets(self) -> list[Dataset]:
        return list_datasets(self._connection)

    def drop(self, dataset: str) -> None:
        drop_dataset(self._connection, dataset, self._progress)

    @cached_property
    def _connection(self) -> Connection:
        address = self._address
        if server := self.managed_server:
            address = Address(server.uri, server.username, server.password, "neo4j")
        assert address
        connection = Connection(address)
        try:
            connection.verify()
        except BaseException:
            connection.close()
            raise
        return connection
