"""Paths that a user asks about, and their verdicts in graphs that are in memory."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..base.errors import InputError, did_you_mean
from ..base.results import Verdict
from ..graphs.assembly import other_strand
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import GraphChoice
from .excess import PathFlows
from .flow_lookup import FlowLookup


class Question(NamedTuple):
    """A path to verify."""

    graph_names: Sequence[str]
    """Possible names of the path's graph. The first that the dataset has is used."""
    vertices: Sequence[str]
    graph_index: int | None = None
    """Decides between graphs of the same name."""
    location: str = ""
    """The file and line that the path came from, as a prefix for error messages."""

    def require_an_edge(self) -> None:
        if len(self.vertices) < 2:
            raise InputError("a path needs at least two vertices")

    @contextmanager
    def naming_location(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.location}{error}") from None


def missing_vertex(graph: str, name: str, known: Collection[str]) -> InputError:
    period = min((other for other in known if other.startswith(f"{name}@")), default=None)
    hint = f"; name one of its periods, such as {period!r}" if period else did_you_mean(name, known)
    return InputError(f"the graph {graph!r} has no vertex {name!r}{hint}")


def missing_edge(graph: str, tail: str, head: str) -> InputError:
    return InputError(f"the graph {graph!r} has no edge {tail} -> {head}")


def judge_paths(
    questions: list[Question], batches: Iterable[GraphBatch], min_excess: Decimal, label: str
) -> Iterator[Verdict]:
    choice = GraphChoice(batches, (name for q in questions for name in q.graph_names), label)
    judges: dict[int, PathJudge] = {}
    for question in questions:
        with question.naming_location():
            question.require_an_edge()
            graph = _graph_of(question, choice)
            if (index := graph.graph_indexes[0]) not in judges:
                judges[index] = PathJudge(graph, min_excess)
            verdict = judges[index].verdict(question.vertices)
        yield verdict


class PathJudge:
    """Judges paths in one graph. Of an assembly graph, one strand may stand for both."""

    def __init__(self, graph: GraphBatch, min_excess: Decimal) -> None:
        self._flows, self._has_strands = FlowLookup(graph, min_excess), bool(graph.assembly)
        self._info = self._flows.info(0)
        self._numbers = {name: vertex for vertex, name in enumerate(self._flows.names)}

    def verdict(self, names: Sequence[str]) -> Verdict:
        is_mirrored = self._has_strands and names[0] not in self._numbers
        vertices = [self._vertex(name, is_mirrored) for name in names]
        edges = [edge[::-1] if is_mirrored else edge for edge in pairwise(vertices)]
        flows, parallel = [], []
        for edge, named in zip(edges, pairwise(names), strict=True):
            if edge not in self._flows.edge_flows:
                raise missing_edge(self._info.name, *named)
            flows.append(self._flows.edge_flows[edge])
            parallel += [named] * len(self._flows.parallel_edges(edge))
        path = PathFlows(names, [self._flows.throughputs[vertex] for vertex in vertices], flows)
        return Verdict(**path.verdict_fields(self._info), parallel_edges=tuple(parallel))

    def _vertex(self, name: str, is_mirrored: bool) -> int:
        vertex = self._numbers.get(other_strand(name) if is_mirrored else name)
        if vertex is None:
            raise missing_vertex(self._info.name, name, self._numbers)
        return vertex


def _graph_of(question: Question, choice: GraphChoice) -> GraphBatch:
    name = next(filter(choice.named, question.graph_names), question.graph_names[-1])
    numbered = (g for g in choice.named(name) if g.graph_indexes == [question.graph_index])
    return next(numbered, None) or choice.require_one(name)
