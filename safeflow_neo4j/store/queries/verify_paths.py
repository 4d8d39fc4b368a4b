"""Compute the excess flow of given paths, reading only their vertices and those vertices' edges."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice, pairwise
from typing import NamedTuple

from ...base.results import Verdict
from ...graphs.assembly import other_strand
from ...verify.excess import GraphInfo, PathFlows
from ...verify.given_paths import Question, missing_edge, missing_vertex
from ..graphs.edits import outdated
from ..graphs.find_graphs import Graph, graphs_by_name, require_one_graph
from ..graphs.span_reader import check_ledgers
from ..graphs.stored_facts import facts_of
from ..publishing.catalog import StoredDataset

PATHS_PER_QUERY = 500

Amount = tuple[object, int | None]
"""A stored flow or depth, with its `units` property."""


class Step(NamedTuple):
    """What is stored at one vertex of a path."""

    onward: list[Amount]
    """The flows of the edges from this vertex to the next."""
    totals: list[list[Amount]]
    """The vertex's inflows, its outflows and its depth. The largest sum is its throughput."""


def verify_paths(
    dataset: StoredDataset, questions: Iterable[Question], min_excess: Decimal
) -> Iterator[Verdict]:
    waiting, seen = iter(questions), set[int]()
    while chunk := list(islice(waiting, PATHS_PER_QUERY)):
        try:
            verdicts = _verify_chunk(dataset, chunk, min_excess, seen)
        finally:
            dataset.require_unchanged()
        yield from verdicts


def steps_along(
    dataset: StoredDataset, paths: Sequence[tuple[Graph, Sequence[str]]]
) -> list[list[Step | None]]:
    """Return a step for each vertex of each path, or None for a vertex that does not exist.

    If only the other strand of a path is stored, the steps are taken from its mirror image.
    """
    found = _stored_steps(dataset, paths)
    mirrored = {
        at: (graph, [other_strand(name) for name in reversed(names)])
        for at, (graph, names) in enumerate(paths)
        if graph.get("stranded") and found[at][0] is None
    }
    for at, steps in zip(mirrored, _stored_steps(dataset, mirrored.values()), strict=True):
        found[at] = [
            step and Step(after.onward if after else [], step.totals)
            for step, after in pairwise([*reversed(steps), None])
        ]
    return found


def _stored_steps(
    dataset: StoredDataset, paths: Iterable[tuple[Graph, Sequence[str]]]
) -> list[list[Step | None]]:
    asked = [{"graph": graph, "names": list(names)} for graph, names in paths]
    rows = dataset.query("path_steps", paths=asked) if asked else []
    return [[Step(*step) if step else None for step in row["steps"]] for row in rows]


def require_path(
    dataset: StoredDataset, graph: Graph, names: Sequence[str], steps: list[Step | None]
) -> list[Step]:
    """Return the steps, or raise an error that names the first missing vertex or edge."""
    present = [step for step in steps if step]
    if len(present) < len(steps):
        ids = {"first": graph["firstVertex"], "last": graph["lastVertex"]}
        [known] = dataset.query("vertex_names", **ids)
        raise missing_vertex(graph["name"], names[steps.index(None)], known["names"])
    for tail, head, step in zip(names, names[1:], present, strict=False):
        if not step.onward:
            raise missing_edge(graph["name"], tail, head)
    return present


def _verify_chunk(
    dataset: StoredDataset, chunk: list[Question], least: Decimal, seen: set[int]
) -> list[Verdict]:
    named = graphs_by_name(dataset, (n for q in chunk for n in q.graph_names))
    paths = []
    for question in chunk:
        name = next((n for n in question.graph_names if n in named), question.graph_names[-1])
        graphs = named.get(name, [])
        if len(graphs) > 1:
            graphs = [graph for graph in graphs if graph["index"] == question.graph_index]
        with question.naming_location():
            question.require_an_edge()
            graph = graphs[0] if graphs else require_one_graph(dataset, name)
        paths.append((graph, question.vertices))
    check_ledgers(dataset, (graph for graph, _ in paths if graph["id"] not in seen))
    seen.update(graph["id"] for graph, _ in paths)

    verdicts = []
    for question, path, steps in zip(chunk, paths, steps_along(dataset, paths), strict=True):
        with question.naming_location():
            present = require_path(dataset, *path, steps)
            verdicts.append(_judge(dataset, *path, present, least))
    return verdicts


def _judge(
    dataset: StoredDataset, graph: Graph, names: Sequence[str], steps: list[Step], least: Decimal
) -> Verdict:
    units = facts_of(graph, dataset).units

    def count(amount: Amount) -> int:
        if (counted := units.count_of(*amount)) is None:
            raise outdated(dataset.name, f"graph {graph['index']} ({graph['name']})")
        return counted

    flows = [max(map(count, step.onward)) for step in steps[:-1]]
    inner = [max(sum(map(count, total)) for total in step.totals) for step in steps[1:-1]]
    path = PathFlows(names, [flows[0], *inner, flows[-1]], flows)
    info = GraphInfo(graph["index"], graph["name"], units, units.least_safe(least))
    edges = zip(pairwise(names), steps, strict=False)
    parallel = tuple(edge for edge, step in edges if len(step.onward) > 1)
    return Verdict(**path.verdict_fields(info), parallel_edges=parallel)
