"""Divide a dataset into spans of consecutive graphs, the unit of work for whoever reads it."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from neo4j import Record

from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from ..publishing.catalog import StoredDataset
from .edits import edited

SLICE_SIZE = 20_000
GRAPHS_PER_PAGE = 10_000
GRAPHS_PER_RUN = 500
EDGES_PER_VERTEX = 4
"""Where graphs are denser than this, a slice takes fewer vertices than it may."""


def plan_spans(connection: Connection, dataset: StoredDataset, slice_size: int) -> list[range]:
    """Pack small graphs together up to one slice. A larger one, or an assembly, is by itself."""
    spans = []
    start = room = 0
    sizes = (
        slice_size + 1 if alone else max(vertices, edges // EDGES_PER_VERTEX, 1)
        for page in all_graphs(connection, dataset)
        for vertices, edges, alone in zip(
            page["vertexCounts"], page["edgeCounts"], page["stranded"], strict=True
        )
    )
    for graph, size in enumerate(sizes):
        if size > room:
            spans.append(range(start, graph))
            start, room = graph, slice_size
        room -= size
    return [*spans[1:], range(start, dataset.summary.graphs)]


def narrowed(spans: Iterable[range], wanted: Iterable[int]) -> list[range]:
    """Cut each span down to its first and last wanted graphs."""
    graphs = sorted(wanted)
    within = (graphs[bisect_left(graphs, s.start) : bisect_left(graphs, s.stop)] for s in spans)
    return [range(some[0], some[-1] + 1) for some in within if some]


def runs(graphs: Iterable[int]) -> list[range]:
    """Join consecutive graphs into short spans."""
    spans: list[range] = []
    for graph in graphs:
        goes_on = spans and spans[-1].stop == graph and len(spans[-1]) < GRAPHS_PER_RUN
        spans.append(range(spans.pop().start if goes_on else graph, graph + 1))
    return spans


def pull_graphs(connection: Connection, dataset: StoredDataset, span: range) -> dict[str, Any]:
    """Return the properties of a span's `FlowGraph` nodes, a list for each."""
    return joined_pages(_graph_pages(connection, dataset, span))


def all_graphs(connection: Connection, dataset: StoredDataset) -> Iterator[Record]:
    return _graph_pages(connection, dataset, range(dataset.summary.graphs))


def joined_pages(pages: Iterable[Mapping[str, Any]]) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {}
    for page in pages:
        for name, column in page.items():
            columns.setdefault(name, []).extend(column)
    return columns


def _graph_pages(connection: Connection, dataset: StoredDataset, span: range) -> Iterator[Record]:
    def pull(page: range, run: Run) -> Record:
        start, stop = dataset.id + page.start, dataset.id + page.stop
        [columns] = run(statement("pull_graphs"), start=start, stop=stop)
        if any(len(column) != len(page) for column in columns.values()):
            raise edited(dataset.name, "a FlowGraph node or one of its properties was deleted")
        return columns

    return connection.in_parts(span, GRAPHS_PER_PAGE, pull, write=False)
