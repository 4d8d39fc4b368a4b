"""The excess flow of given paths, from reading those paths alone."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from ...base.errors import InputError
from ...base.results import Verdict
from ...graphs.amounts import least_safe_units
from ...graphs.assembly import other_strand
from ...judging.routes import GraphTerms, Route
from ..connecting.connection import Connection
from ..connecting.statements import statement
from ..graphs.edits import edited
from ..graphs.lookup import Graph, graphs_by_name, no_such_vertex, require_one_graph
from ..graphs.numbers import recovered_units
from ..publishing.catalog import StoredDataset, require_unchanged

PATHS_PER_QUERY = 500

Step = tuple[int | None, list[tuple[object, int | None]]]
"""A vertex's throughput if the vertex exists, and the stored flows from it to the next."""


class Question(NamedTuple):
    graph_names: Sequence[str]
    """The first of these that the dataset has is meant."""
    vertices: Sequence[str]
    graph_index: int | None = None
    """Decides between graphs of the same name."""
    place: str = ""
    """Where it was asked, as the start of a message."""


def verify_paths(
    connection: Connection,
    dataset: StoredDataset,
    questions: Iterable[Question],
    min_excess: Decimal,
) -> Iterator[Verdict]:
    waiting = iter(questions)
    while chunk := list(islice(waiting, PATHS_PER_QUERY)):
        try:
            verdicts = _verify_chunk(connection, dataset, chunk, min_excess)
        finally:
            require_unchanged(connection, dataset)
        yield from verdicts


def steps_along(connection: Connection, paths: Sequence[tuple[Graph, Sequence[str]]]) -> list[Any]:
    """Where only the other strand of a path is stored, take the steps from its mirror image."""
    found = _stored_steps(connection, paths)
    turned = {
        at: (graph, [other_strand(name) for name in reversed(names)])
        for at, (graph, names) in enumerate(paths)
        if graph.get("stranded") and found[at][0][0] is None
    }
    for at, steps in zip(turned, _stored_steps(connection, turned.values()), strict=True):
        throughputs, flows = zip(*reversed(steps), strict=True)
        found[at] = list(zip(throughputs, [*flows[1:], []], strict=True))
    return found


def _stored_steps(
    connection: Connection, paths: Iterable[tuple[Graph, Sequence[str]]]
) -> list[Any]:
    asked = [{"graph": graph, "names": list(names)} for graph, names in paths]
    rows = connection.read(statement("path_steps"), paths=asked) if asked else []
    return [row["steps"] for row in rows]


def require_path(
    connection: Connection, graph: Graph, names: Sequence[str], steps: list[Step]
) -> None:
    for name, (throughput, _) in zip(names, steps, strict=True):
        if throughput is None:
            raise no_such_vertex(connection, graph, name)
    for tail, head, (_, flows) in zip(names, names[1:], steps, strict=False):
        if not flows:
            raise InputError(f"the graph {graph['name']!r} has no edge {tail} -> {head}")


def _verify_chunk(
    connection: Connection, dataset: StoredDataset, chunk: list[Question], min_excess: Decimal
) -> list[Verdict]:
    named = graphs_by_name(connection, dataset, (n for q in chunk for n in q.graph_names))
    paths = []
    for question in chunk:
        name = next((n for n in question.graph_names if n in named), question.graph_names[-1])
        graphs = named.get(name, [])
        if len(graphs) > 1:
            graphs = [graph for graph in graphs if graph["index"] == question.graph_index]
        with _placed(question):
            if len(question.vertices) < 2:
                raise InputError("a path needs at least two vertices")
            graph = graphs[0] if graphs else require_one_graph(connection, dataset, name)
        paths.append((graph, question.vertices))

    verdicts = []
    for question, path, steps in zip(chunk, paths, steps_along(connection, paths), strict=True):
        with _placed(question):
            require_path(connection, *path, steps)
            verdicts.append(_judge(dataset, *path, steps, min_excess))
    return verdicts


def _judge(
    dataset: StoredDataset, graph: Graph, names: Sequence[str], steps: list[Step], least: Decimal
) -> Verdict:
    scale, largest, parallel = graph["scale"], [], []
    for tail, head, (throughput, stored) in zip(names, names[1:], steps, strict=False):
        flows = [recovered_units(flow, units, scale) for flow, units in stored]
        largest.append(max(flow or 0 for flow in flows))
        if throughput is None or None in flows or largest[-1] > throughput:
            raise edited(dataset.name, f"the flow of {tail} -> {head} was changed")
        if len(flows) > 1:
            parallel.append((tail, head))
    threshold = least_safe_units(least, scale, graph.get("tolerance", 0))
    route = Route(names, [throughput or 0 for throughput, _ in steps], largest)
    terms = GraphTerms(graph["index"], graph["name"], scale, threshold)
    return Verdict(**route.findings(terms), parallel_edges=tuple(parallel))


@contextmanager
def _placed(question: Question) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{question.place}{error}") from None
