"""`connect` and `Database`: everything that the public API does in Neo4j."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import chain, starmap
from typing import Any, Self, Unpack, cast

from ..base.errors import InputError
from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..base.results import Comparison, Dataset, Verdict
from ..browser.urls import browser_link, first_picture, start_page_link, usual_browser_url
from ..engine.search import Amount, Representation, Search, least_excess
from ..graphs.genome.regions import parse_region
from ..reading.objects import QueryRows
from ..reading.options import ReadingOptions, RowOptions, Source
from ..reading.reader import Input, read_batches
from ..reading.text.input_file import dataset_name
from ..server.managed import ManagedServer, ServerInfo, while_starting
from ..store.connection.address import Address
from ..store.connection.transactions import Connection
from ..store.graphs.find_graphs import spans_for
from ..store.graphs.span_reader import present_spans
from ..store.graphs.spans import SLICE_SIZE
from ..store.loading.cypher_input import Link, edges_from
from ..store.loading.load import LoadOptions, drop_dataset, load_dataset
from ..store.loading.spool import spooled
from ..store.paths.enumerate import enumerate_dataset
from ..store.paths.pull_paths import restore_paths
from ..store.publishing.catalog import check_name, list_datasets, require_dataset
from ..store.queries.named_queries import named_query
from ..store.queries.run_query import run_named
from ..tracing.tracer import TraceOptions
from ..verify.compare import OtherDataset
from ..verify.flow_lookup import FlowLookup
from ..writing.destination import Destination
from ..writing.table import Table
from .graphs import Graphs
from .option_help import explains_options, takes
from .safe_paths import SafePaths
from .stored_graphs import DatasetHolder
from .traces import Traces
from .workers import workers_for


@explains_options
def connect(
    uri: str | None = None,
    *,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
    progress: Progress = silent,
) -> Database:
    """Open a Neo4j database.

    Args:
        uri: The server's address, such as `bolt://localhost:7687`. Default: `NEO4J_URI`. With
            neither, the managed server is used. It is started when needed, and left running.
        username: The login. Default: `NEO4J_USERNAME`, or else `neo4j`.
        password: Its password. Default: `NEO4J_PASSWORD`.
        database: The database on that server. Default: `NEO4J_DATABASE`, or else the server's own.
        {options}

    Returns:
        The database. The server is not contacted until a method needs it.

    Raises:
        DatabaseError: The URI is malformed.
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
    """Datasets in Neo4j. Get one from `connect`, and close it or use it in a `with` block.

    A method raises `InputError` if an input or an option has a fault, a name is unknown or taken,
    the safe paths are still to be found, or an edit has left a graph invalid. It raises
    `DatabaseError` if Neo4j could not be reached, or could not do the work.
    """

    def __init__(self, address: Address | None, progress: Progress) -> None:
        self._address = address
        self._progress = progress

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. The managed server keeps running."""
        if connection := vars(self).pop("_connection", None):
            connection.close()

    @cached_property
    def managed_server(self) -> ServerInfo | None:
        """The managed server, which is started if need be. None if a URI names another server."""
        return None if self._address else ManagedServer().start(progress=self._progress)

    @takes(ReadingOptions)
    def load(
        self,
        source: Input,
        *,
        dataset: str | None = None,
        replace: bool = False,
        **options: Unpack[ReadingOptions],
    ) -> Dataset:
        """Store the graphs of `source` as a dataset, after checking all of them.

        Args:
            {options}

        Returns:
            The dataset. Loading the same graphs under the same name again changes nothing.
        """
        return self._load(source, dataset, replace, options, {}, Notes())

    @takes(RowOptions)
    def load_cypher(
        self,
        query: str,
        *,
        dataset: str,
        parameters: Mapping[str, Any] | None = None,
        replace: bool = False,
        link: bool = False,
        **options: Unpack[RowOptions],
    ) -> Dataset:
        """Store the edges that a query returns as a dataset.

        Args:
            query: Cypher that only reads, and returns `tail`, `head`, `flow` and perhaps `graph`.
            dataset: The name of the new dataset.
            {options}

        Returns:
            The dataset, which is a copy and does not follow later changes to your graph.
        """
        notes = Notes()
        columns, rows, links = edges_from(self._connection, query, parameters or {}, link, notes)
        source = QueryRows(columns, rows, links.keys())
        return self._load(source, dataset, replace, cast(ReadingOptions, options), links, notes)

    @explains_options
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
        """Find a dataset's maximal safe paths, and store them in place of the earlier result.

        Args:
            {options}

        Returns:
            The dataset, with its new `enumeration`.
        """
        search = Search.checked(representation, min_edges, min_excess)
        if slice_size < 1:
            raise InputError("the slice size must be at least 1")
        with workers_for(workers, scheduler) as pool:
            return enumerate_dataset(self._connection, dataset, search, slice_size, pool).summary

    @explains_options
    def paths(
        self, dataset: str, *, graph: str | None = None, region: str | None = None
    ) -> SafePaths:
        """Return the stored safe paths: all of them, or those of one graph or region.

        Args:
            {options}

        Returns:
            The paths, graph by graph. They are fetched when you iterate over them or write them.
        """
        within = None if region is None else parse_region(region)
        stored = require_dataset(self._connection, dataset)
        restore = partial(restore_paths, stored, graph, within)
        representation = stored.required_result().representation
        return SafePaths(lambda sequences, notes: restore(sequences), representation)

    @explains_options
    def compare(self, dataset: str, other: str, *, min_excess: Amount = 0) -> Iterator[Comparison]:
        """Tell which of a dataset's safe paths are safe in another dataset.

        Graphs with coordinates are matched by their chains of introns, and others by their names.

        Args:
            dataset: The dataset whose stored safe paths are judged.
            {options}

        Returns:
            A `Comparison` for each safe path.
        """
        ours, theirs = (require_dataset(self._connection, name) for name in (dataset, other))
        ours.required_result()
        least, spans = least_excess(min_excess), present_spans(theirs, spans_for(theirs, None))
        graphs = OtherDataset(FlowLookup(pulled.batch, least) for pulled in spans)
        return chain.from_iterable(starmap(graphs.compare, restore_paths(ours)))

    @explains_options
    def graphs(self, dataset: str) -> Graphs:
        """Take the graphs of a dataset, to verify, draw or trace in them.

        Args:
            {options}

        Returns:
            The graphs. They are fetched each time that you call one of their methods.
        """
        return Graphs(DatasetHolder(self._connection, dataset))

    def verify(
        self, dataset: str, graph: str, vertices: Sequence[str], *, min_excess: Amount = 0
    ) -> Verdict:
        """Do `graphs(dataset).verify(...)`."""
        return self.graphs(dataset).verify(graph, vertices, min_excess=min_excess)

    def verify_file(
        self, dataset: str, source: Source, *, graph: str | None = None, min_excess: Amount = 0
    ) -> Iterator[Verdict]:
        """Do `graphs(dataset).verify_file(...)`."""
        return self.graphs(dataset).verify_file(source, graph=graph, min_excess=min_excess)

    @takes(TraceOptions)
    def trace(
        self, dataset: str, *, write: bool = False, **options: Unpack[TraceOptions]
    ) -> Traces:
        """Do `graphs(dataset).trace(...)`."""
        return self.graphs(dataset).trace(write=write, **options)

    def draw(self, dataset: str, graph: str | None, destination: Destination, **part: Any) -> None:
        """Do `graphs(dataset).draw(...)`."""
        self.graphs(dataset).draw(graph, destination, **part)

    def query(self, name: str, /, **parameters: object) -> Table:
        """Run a named query.

        Args:
            name: The name of one of the `queries()`.
            **parameters: The values of the parameters that the query lists.

        Returns:
            The rows of the answer.
        """
        query = named_query(name)
        return Table(*run_named(self._connection, query, parameters))

    @explains_options
    def browser_url(
        self, dataset: str | None = None, *, graph: str | None = None, around: str | None = None
    ) -> str:
        """Make a link that opens Neo4j Browser with the query for a picture typed in.

        Args:
            dataset: The dataset to show. Default: the first by name.
            graph: The graph to show. Default: one that is small enough to take in.
            {options}

        Returns:
            The link, which holds no password. On the managed server, it also sets up our style,
            favourites and guide.
        """
        if dataset is None and (graph or around):
            raise InputError("to show a graph or a part of one, name its dataset too")
        connection, server = self._connection, self.managed_server
        if dataset is None:
            dataset = next((entry.name for entry in self.datasets()), None)
        stored = None if dataset is None else require_dataset(connection, dataset)
        picture = first_picture(stored, graph, around) if stored else None
        if server and server.start_page:
            return start_page_link(server.start_page, picture)
        uri, database = connection.address.uri, None if server else connection.address.database
        browser = server.browser_url if server else usual_browser_url(uri)
        return browser_link(browser, uri, database, picture)

    def datasets(self) -> list[Dataset]:
        """List the datasets.

        Returns:
            Every dataset that this release can open, sorted by name.
        """
        return list_datasets(self._connection)

    def drop(self, dataset: str) -> None:
        """Delete a dataset with its safe paths. Your own nodes stay.

        Args:
            dataset: The name of the dataset.
        """
        drop_dataset(self._connection, dataset)

    def _load(
        self,
        source: Any,
        dataset: str | None,
        replace: bool,
        options: ReadingOptions,
        links: dict[str, Link],
        notes: Notes,
    ) -> Dataset:
        name = check_name(dataset_name(source) if dataset is None else dataset)
        terms = LoadOptions(options["repair"], options["cycles"])
        batches = read_batches(source, options, self._progress, True, notes)
        with spooled(batches if self._address else while_starting(batches)) as spool:
            if not spool.graphs:
                raise InputError("all of the input was left out, so there is nothing to store")
            spool.link(links)
            stored = load_dataset(self._connection, name, spool, terms, replace)
        return dataclasses.replace(stored.summary, notes=notes.given)

    @cached_property
    def _connection(self) -> Connection:
        address = self._address
        if server := self.managed_server:
            address = Address(server.uri, server.username, server.password, "neo4j")
        assert address
        connection = Connection(address, self._progress)
        try:
            connection.verify()
        except BaseException:
            connection.close()
            raise
        return connection
