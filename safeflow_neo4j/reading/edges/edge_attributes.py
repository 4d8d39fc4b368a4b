"""Edges with named attributes, one of which is the flow."""

from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.collector import Collector
from ..options import ReadingOptions
from ..tables.edge_columns import OTHER_NAMES, USUAL_NAMES
from ..text.number_notation import UNKNOWN, is_number
from .rows import Row, graph_of_rows, row_of

Edge = tuple[object, object, Mapping[str, object]]


def collect_attributed(
    name: str | None, edges: Sequence[Edge], options: ReadingOptions, collector: Collector
) -> None:
    """Add one graph to the collector, with one attribute of its edges as the flow."""
    all_attributes = [attributes for _, _, attributes in edges]
    key = options["weight"] or _flow_attribute(
        all_attributes, options["flow_attribute"], collector.label
    )
    is_expected = key in (options["weight"], options["flow_attribute"])
    report_attribute(key, all_attributes, "--weight", collector.notes, is_expected)
    rows = (
        row_of(number, tail, head, attributes[key])
        if key in attributes
        else Row(number, "", "", "", f"{tail} -> {head} has no attribute {key!r}")
        for number, (tail, head, attributes) in enumerate(edges, 1)
    )
    collector.add(graph_of_rows(name, rows, collector, "edge", UNKNOWN))


def report_attribute(
    taken: str,
    edges: Iterable[Mapping[Any, Any]],
    option: str,
    notes: Notes,
    is_expected: bool = True,
) -> None:
    """Say which attribute is the flow, if it is a guess or other attributes have numbers too."""
    others = [key for key in _numeric(edges) if key != taken]
    if others or not is_expected:
        notes.chose("took the attribute '{}' for the flow", taken, others, option)


def report_lone_vertices(vertices: Iterable[Any], ends: Container[Any], notes: Notes) -> None:
    for vertex in vertices:
        if vertex not in ends:
            notes.left_out("vertex", "with no edge", str(vertex))


def _flow_attribute(edges: Sequence[Mapping[str, object]], preferred: str, label: str) -> str:
    numeric = _numeric(edges)
    if preferred in numeric or not edges:
        return preferred
    usual = [key for key in numeric if key.casefold() in (*USUAL_NAMES["flow"], "label")]
    usual = usual or [key for key in numeric if key.casefold() in OTHER_NAMES[2]]
    if len(usual) != 1:
        choice = f"choose with --weight from {', '.join(numeric)}" if numeric else "give them one"
        raise InputError(f"{label}: its edges have no number named {preferred!r}; {choice}")
    return usual[0]


def _numeric(edges: Iterable[Mapping[Any, Any]]) -> list[str]:
    """List the attributes that hold a number on some edge."""
    numeric: dict[str, None] = {}
    for attributes in edges:
        for key, value in attributes.items():
            if key not in numeric and is_number(str(value).strip()):
                numeric[str(key)] = None
    return list(numeric)
