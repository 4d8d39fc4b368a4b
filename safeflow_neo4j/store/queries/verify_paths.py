"""The excess flow of given paths, from reading those paths alone."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice, pairwise
from typing import NamedTuple

from ...base.errors import InputError
from ...base.results import Verdict
from ...graphs.amounts import least_safe_units
from ...graphs.assembly import other_strand
from ...verify.excess import GraphInfo, PathFlows
from ..connection.cypher_files import statement
from ..connection.transactions import Connection
from ..graphs.edits import outdated
from ..graphs.find_graphs import Graph, graphs_by_name, no_such_vertex, require_one_graph
from ..graphs.stored_amounts import recovered_units
from ..publishing.catalog import StoredDataset, require_unchanged

PATHS_PER_QUERY = 500

Amount = tuple[object, int | None]
"""As it is stored, with its units."""


class Step(NamedTuple):
    onward: list[Amount]
    """The flows from a vertex to the next."""
    totals: list[list[Amount]]
    """Its inflows, its outflows and its depth."""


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


def steps_along(
    connection: Connection, paths: Sequence[tuple[Graph, Sequence[str]]]
) -> list[list[Step | None]]:
    """Where only the other strand of a path is stored, take the steps from its mirror image."""
    found = _stored_steps(connection, paths)
    turned = {
        at: (graph, [other_strand(name) for name in reversed(names)])
        for at, (graph, names) in enumerate(paths)
        if graph.get("stranded") and found[at][0] is None
    }
    for at, steps in zip(turned, _stored_steps(connection, turned.values()), strict=True):
        found[at] = [
            step and Step(after.onward if after else [], step.totals)
            for step, after in pairwise([*reversed(steps), None])
        ]
    return found


def _stored_steps(
    connection: Connection, paths: Iterable[tuple[Graph, Sequence[str]]]
) -> list[list[Step | None]]:
    asked = [{"graph": graph, "names": list(names)} for graph, names in paths]
    rows = connection.read(statement("path_steps"), paths=asked) if asked else []
    return [[Step(*step) if step else None for step in row["steps"]] for row in rows]


def require_path(
    connection: Connection, graph: Graph, names: Sequence[str], steps: list[Step | None]
) -> list[Step]:
    present = [step for step in steps if step]
    if len(present) < len(steps):
        raise no_such_vertex(connection, graph, names[steps.index(None)])
    for tail, head, step in zip(names, names[1:], present, strict=False):
        if not step.onward:
            raise InputError(f"the graph {graph['name']!r} has no edge {tail} -> {head}")
    return present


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
            present = require_path(connection, *path, steps)
            verdicts.append(_judge(dataset, *path, present, min_excess))
    return verdicts


def _judge(
    dataset: StoredDataset, graph: Graph, names: Sequence[str], steps: list[Step], least: Decimal
) -> Verdict:
    def units(amount: Amount) -> int:
        if (counted := recovered_units(*amount, graph["scale"])) is None:
            raise outdated(dataset.name, f"graph {graph['index']} ({graph['name']})")
        return counted

    flows = [max(map(units, step.onward)) for step in steps[:-1]]
    inner = [max(sum(map(units, total)) for total in step.totals) for step in steps[1:-1]]
    route = PathFlows(names, [flows[0], *inner, flows[-1]], flows)
    threshold = least_safe_units(least, graph["scale"], graph.get("tolerance", 0))
    terms = GraphInfo(graph["index"], graph["name"], graph["scale"], threshold)
    edges = zip(pairwise(names), steps, strict=False)
    parallel = tuple(edge for edge, step in edges if len(step.onward) > 1)
    return Verdict(**route.findings(terms), parallel_edges=parallel)


@contextmanager
def _placed(question: Question) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{question.place}{error}") from None
