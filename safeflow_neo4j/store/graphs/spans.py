"""Divide a dataset into spans of consecutive graphs, each of which is read by one task."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

from ...graphs.facts import Facts
from ..connection.cypher_files import statement
from ..connection.transactions import Run
from ..publishing.catalog import StoredDataset
from .edits import edited
from .stored_facts import PROPERTIES, facts_of

Page = dict[str, list[Any]]

SLICE_SIZE = 20_000
GRAPHS_PER_PAGE = 10_000
MAX_JOINED_GRAPHS = 500
EDGES_PER_VERTEX = 4
"""In graphs that are denser than this, a slice gets fewer vertices, to bound its edges."""


def plan_spans(dataset: StoredDataset, slice_size: int) -> list[range]:
    """Pack small graphs into spans of one slice. A large or assembly graph gets its own span."""
    spans = []
    start = room = 0
    sizes = (
        slice_size + 1 if facts.is_stranded else max(vertices, edges // EDGES_PER_VERTEX, 1)
        for page in graph_pages(dataset, dataset.all_graphs)
        for vertices, edges, facts in zip(
            page["vertexCounts"], page["edgeCounts"], page["facts"], strict=True
        )
    )
    for graph, size in enumerate(sizes):
        if size > room:
            spans.append(range(start, graph))
            start, room = graph, slice_size
        room -= size
    return [*spans[1:], range(start, dataset.summary.graphs)]


def narrowed(spans: Iterable[range], wanted: Iterable[int]) -> list[range]:
    """Shrink each span to run from its first to its last wanted graph. Drop those with none."""
    graphs = sorted(wanted)
    within = (graphs[bisect_left(graphs, s.start) : bisect_left(graphs, s.stop)] for s in spans)
    return [range(some[0], some[-1] + 1) for some in within if some]


def spans_of(graphs: Iterable[int]) -> list[range]:
    """Make spans of exactly these graphs, joining those that are consecutive."""
    spans: list[range] = []
    for graph in graphs:
        extends_last = spans and spans[-1].stop == graph and len(spans[-1]) < MAX_JOINED_GRAPHS
        spans.append(range(spans.pop().start if extends_last else graph, graph + 1))
    return spans


def graph_pages(dataset: StoredDataset, span: range) -> Iterator[Page]:
    """Yield the properties of a span's `FlowGraph` nodes in pages, with a list per property."""

    def pull(page: range, run: Run) -> Page:
        [columns] = run(statement("pull_graphs"), **dataset.graph_ids(page), facts=PROPERTIES)
        if any(len(column) != len(page) for column in columns.values()):
            raise edited(dataset.name, "a FlowGraph node or one of its properties was deleted")
        facts: list[Facts] = []
        for values, alike in groupby(columns["facts"]):
            graph = dict(zip(PROPERTIES, values, strict=True))
            graph["edgeCount"] = columns["edgeCounts"][len(facts)]
            facts += [facts_of(graph, dataset)] * len(list(alike))
        return dict(columns) | {"facts": facts}

    return dataset.connection.in_parts(span, GRAPHS_PER_PAGE, pull, write=False)


def joined_pages(pages: Iterable[Mapping[str, Any]]) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {}
    for page in pages:
        for name, column in page.items():
            columns.setdefault(name, []).extend(column)
    return columns
