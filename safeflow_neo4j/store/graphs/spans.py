"""Divide a dataset into spans of consecutive graphs, the unit of work for whoever reads it."""

from collections.abc import Iterator
from typing import Any

from ..connecting.connection import Connection, in_parts
from ..connecting.statements import statement
from ..publishing.catalog import StoredDataset
from .edits import edited

SLICE_SIZE = 20_000
GRAPHS_PER_PAGE = 10_000
EDGES_PER_VERTEX = 4
"""Where graphs are denser than this, a slice takes fewer vertices than it may."""


def plan_spans(connection: Connection, dataset: StoredDataset, slice_size: int) -> list[range]:
    """Pack small graphs together up to one slice. A larger graph is a span by itself."""
    spans = []
    start = room = 0
    sizes = (
        max(vertices, edges // EDGES_PER_VERTEX, 1)
        for page in all_graphs(connection, dataset)
        for vertices, edges in zip(page["vertexCounts"], page["edgeCounts"], strict=True)
    )
    for graph, size in enumerate(sizes):
        if size > room:
            spans.append(range(start, graph))
            start, room = graph, slice_size
        room -= size
    return [*spans[1:], range(start, dataset.summary.graphs)]


def pull_graphs(connection: Connection, dataset: StoredDataset, span: range) -> dict[str, Any]:
    """Return the properties of a span's `FlowGraph` nodes, a list for each."""
    start, stop = dataset.id + span.start, dataset.id + span.stop
    [columns] = connection.read(statement("pull_graphs"), start=start, stop=stop)
    if any(len(column) != len(span) for column in columns.values()):
        raise edited(dataset.name, "a FlowGraph node or one of its properties was deleted")
    return dict(columns)


def all_graphs(connection: Connection, dataset: StoredDataset) -> Iterator[dict[str, Any]]:
    graphs = range(dataset.summary.graphs)
    return in_parts(graphs, GRAPHS_PER_PAGE, lambda page: pull_graphs(connection, dataset, page))
