"""The public face of the store."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property, partial
from itertools import starmap
from typing import Any, Self, Unpack

from ..base.errors import InputError
from ..base.progress import Progress, silent
from ..base.results import Comparison, Dataset, Verdict
from ..browser.urls import ShownGraph, browser_link, start_page_link, usual_browser_url
from ..engine.search import Amount, Representation, Search
from ..graphs.amounts import parse_amount
from ..graphs.genome.regions import parse_region
from ..reading.formats import gtf
from ..reading.options import GraphOptions, ReadingOptions, with_defaults
from ..reading.path_file import read_paths, read_spliced
from ..reading.reader import Input, Reader
from ..reading.text.input_file import Source, dataset_name, opened
from ..server.managed import ManagedServer, ServerInfo, while_starting
from ..store.connection.address import Address
from ..store.connection.transactions import Connection, ConnectionSpec
from ..store.graphs.cypher_input import Link, edges_from
from ..store.graphs.find_graphs import graph_to_show, require_graphs, require_one_graph, span_of
from ..store.graphs.load import LoadOptions, drop_dataset, load_dataset
from ..store.graphs.spans import SLICE_SIZE
from ..store.graphs.spool import spooled
from ..store.paths.compare_datasets import compare_datasets
from ..store.paths.enumerate import enumerate_dataset
from ..store.paths.pull_paths import restore_paths, restore_span
from ..store.publishing.catalog import StoredDataset, check_name, list_datasets, require_dataset
from ..store.queries.named_queries import named_query
from ..store.queries.run_query import run_named
from ..store.queries.verify_paths import Question, verify_paths
from ..store.queries.verify_transcripts import verify_transcripts
from ..writing.destination import Destination, write_blocks
from ..writing.path_objects import graph_paths
from ..writing.table import Table
from .option_help import shows_keywords
from .safe_paths import SafePaths
from .workers import workers_for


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
    """Datasets in Neo4j. Get one from `connect`, and close it or use it in a `with` block.

    Where a method takes a `graph`, that is its name, or `@` and its index, as in `@3`.
    """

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

    @shows_keywords(ReadingOptions)
    def load(
        self,
        source: Input,
        *,
        dataset: str | None = None,
        replace: bool = False,
        **options: Unpack[ReadingOptions],
    ) -> Dataset:
        """Store the graphs of `source`, read as by `compute`. A file can name the dataset.

        The whole input is checked before anything is stored.
        """
        return self._load(source, dataset, replace, with_defaults(options), {})

    @shows_keywords(GraphOptions)
    def load_cypher(
        self,
        query: str,
        *,
        dataset: str,
        parameters: Mapping[str, Any] | None = None,
        replace: bool = False,
        link: bool = False,
        **options: Unpack[GraphOptions],
    ) -> Dataset:
        """Store the edges that a read-only query returns: tail, head, flow and optionally graph.

        With `link`, tail and head may be nodes, and each vertex then `STANDS_FOR` its node.
        """
        settled = with_defaults(options, GraphOptions)
        edges, links = edges_from(self._connection, query, dict(parameters or {}), link)
        return self._load(edges, dataset, replace, settled, links)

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

    def paths(
        self, dataset: str, *, graph: str | None = None, region: str | None = None
    ) -> SafePaths:
        """Return the stored safe paths: all, those of a graph, or those that overlap a region."""
        place = None if region is None else parse_region(region)
        stored = require_dataset(self._connection, dataset)
        return SafePaths(
            partial(restore_paths, self._connection, stored, graph, place, self._progress),
            stored.required_result().representation,
        )

    def compare(self, dataset: str, other: str, *, min_excess: Amount = 0) -> Iterator[Comparison]:
        """Tell of each safe path whether it is safe in the `other` dataset, with `min_excess`.

        Graphs with coordinates are matched by intron chain, and others by names.
        """
        ours, theirs = (require_dataset(self._connection, name) for name in (dataset, other))
        ours.required_result()
        return compare_datasets(self._connection, ours, theirs, _least(min_excess), self._progress)

    def verify(
        self, dataset: str, graph: str, vertices: Sequence[str], *, min_excess: Amount = 0
    ) -> Verdict:
        """Tell whether a path is safe, or has an excess flow of at least `min_excess`."""
        stored, least = require_dataset(self._connection, dataset), _least(min_excess)
        question = Question([graph], list(map(str, vertices)))
        [verdict] = verify_paths(self._connection, stored, [question], least)
        return verdict

    def verify_file(
        self, dataset: str, source: Source, *, graph: str | None = None, min_excess: Amount = 0
    ) -> Iterator[Verdict]:
        """Verify each `weight v1 v2 ...` line, in `graph` or else in the graph of its header.

        In GTF and GFF3, each transcript is found by its coordinates and gets a `TranscriptVerdict`.
        """
        stored, least = require_dataset(self._connection, dataset), _least(min_excess)
        return self._verify_file(stored, source, graph, least)

    def query(self, name: str, /, **parameters: object) -> Table:
        """Run one of the `queries()`."""
        query = named_query(name)
        return Table(*run_named(self._connection, query, parameters))

    def draw(self, dataset: str, graph: str, destination: Destination) -> None:
        """Picture a graph with its safe paths: as HTML if the file's name says so, else as SVG."""
        from ..drawing.figure import check_size, figure_format

        render = figure_format(destination)
        stored = require_dataset(self._connection, dataset)
        found = require_one_graph(self._connection, stored, graph)
        check_size(graph, found["edgeCount"])
        batch, chunks = restore_span(self._connection, stored, span_of(stored, found))
        [result] = graph_paths(batch, chunks)
        write_blocks([render(batch, result).encode()], destination)

    def browser_url(self, dataset: str | None = None, *, graph: str | None = None) -> str:
        """Link to Neo4j Browser with the query for a picture typed in. The link has no password.

        On the managed server, it also brings our style, favourites and guide.
        """
        if dataset is None and graph is not None:
            raise InputError("to show a graph, name its dataset too")
        connection, server, shown = self._connection, self.managed_server, None
        if dataset is None:
            dataset = next((entry.name for entry in self.datasets()), None)
        if dataset is not None:
            stored = require_dataset(connection, dataset)
            found = (
                require_graphs(connection, stored, graph)[0]
                if graph
                else graph_to_show(connection, stored)
            )
            shown = ShownGraph(dataset, found["name"], found["index"])
        if server and (page := ManagedServer(server.password_file.parent)._start_page(server)):
            return start_page_link(page, shown)
        uri = connection.address.uri
        browser = server.browser_url if server else usual_browser_url(uri)
        return browser_link(browser, uri, None if server else connection.address.database, shown)

    def datasets(self) -> list[Dataset]:
        return list_datasets(self._connection)

    def drop(self, dataset: str) -> None:
        drop_dataset(self._connection, dataset, self._progress)

    def _load(
        self,
        source: Input,
        dataset: str | None,
        replace: bool,
        options: ReadingOptions,
        links: dict[str, Link],
    ) -> Dataset:
        name = check_name(dataset_name(source) if dataset is None else dataset)
        progress, terms = self._progress, LoadOptions(options["repair"], options["cycles"])
        batches = Reader(options, progress).batches(source, sequences=True)
        with spooled(batches if self._address else while_starting(batches)) as spool:
            spool.link(links)
            return load_dataset(self._connection, name, spool, terms, replace, progress).summary

    def _verify_file(
        self, stored: StoredDataset, source: Source, graph: str | None, least: Decimal
    ) -> Iterator[Verdict]:
        connection, progress = self._connection, self._progress
        with opened(source, with_defaults({}), silent) as file:
            if gtf.recognises(file):
                spliced = read_spliced(file)
                yield from verify_transcripts(connection, stored, spliced, graph, least, progress)
            else:
                questions = starmap(Question, read_paths(file, graph))
                yield from verify_paths(connection, stored, questions, least)

    @cached_property
    def _connection(self) -> Connection:
        address = self._address
        if server := self.managed_server:
            address = Address(server.uri, server.username, server.password, "neo4j")
        assert address
        connection = Connection(ConnectionSpec(address))
        try:
            connection.verify()
        except BaseException:
            connection.close()
            raise
        return connection


def _least(min_excess: Amount) -> Decimal:
    return parse_amount(str(min_excess), "least excess")
