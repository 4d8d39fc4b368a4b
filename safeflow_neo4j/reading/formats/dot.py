"""Graphviz's DOT language."""

import re
import warnings
from collections.abc import Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.edge_attributes import collect_attributed, report_lone_vertices
from ..text.input_file import InputFile

NAME = "DOT"
OPTIONS = ("encoding", "weight", "flow_attribute")

COMMENTS = r"(?:\s|//.*|#.*|/\*(?s:.*?)\*/)*+"
OPENING = r"(?i:(?:strict\s+)?(?:di)?graph)(?:\s+\w+|\s*\"[^\"]*\")?\s*\{"


def recognises(file: InputFile) -> bool:
    return bool(re.match(COMMENTS + OPENING, "\n".join(file.sample)))


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    from pygraphviz import AGraph, DotError

    # Graphviz would stop after the first graph.
    for text in re.split(rf"(?<=\}})(?={COMMENTS}{OPENING})", "\n".join(file.lines())):
        try:
            with warnings.catch_warnings(action="ignore"):
                graph = AGraph(string=text)
        except DotError:
            raise InputError(f"{file.label}: this is DOT, and Graphviz cannot parse it") from None
        if rest := re.sub(f"^{COMMENTS}", "", text.rpartition("}")[2]):
            file.notes.left_out("text", "after the end of a graph", repr(rest.strip()[:40]))
        if not graph.is_directed():
            raise InputError(f"{file.label}: this DOT graph is undirected; a flow needs a digraph")
        try:
            vertices = graph.nodes()
        except TypeError:  # pygraphviz cannot make a node that has no name
            raise InputError(f"{file.label}: a vertex has an empty name") from None
        edges = [(edge[0], edge[1], edge.attr.to_dict()) for edge in graph.edges()]
        name = graph.name if graph.name and not graph.name.startswith("%") else None
        report_lone_vertices(vertices, {v for edge in edges for v in edge[:2]}, file.notes)
        collect_attributed(name, edges, file.options, collector)
        yield
