"""Edges with named attributes, one of which is the flow."""

import re
from collections.abc import Mapping, Sequence

from ...base.errors import InputError
from ...base.progress import note
from ...graphs.collector import Collector
from ..options import ReadingOptions
from .columns import USUAL_NAMES
from .rows import Row, collect_graph, row_of
from .table_layout import NUMBER

Edge = tuple[object, object, Mapping[str, object]]


def collect_attributed(
    name: str | None, edges: Sequence[Edge], options: ReadingOptions, collector: Collector
) -> None:
    """Add one graph to the collector, with one attribute of its edges as the flow."""
    key = options.weight or _flow_attribute(edges, options.flow_attribute, collector.label)
    rows = (
        row_of(number, tail, head, attributes[key])
        if key in attributes
        else Row(number, "", "", "", f"{tail} -> {head} has no attribute {key!r}")
        for number, (tail, head, attributes) in enumerate(edges, 1)
    )
    collect_graph(name, rows, collector, "edge", None)


def _flow_attribute(edges: Sequence[Edge], preferred: str, label: str) -> str:
    numeric = {
        key: None
        for _, _, attributes in edges
        for key, value in attributes.items()
        if re.fullmatch(NUMBER, str(value).strip())
    }
    if preferred in numeric or not edges:
        return preferred
    usual = [key for key in numeric if key.casefold() in (*USUAL_NAMES["flow"], "label")]
    if len(usual) != 1:
        choice = f"choose with --weight from {', '.join(numeric)}" if numeric else "give them one"
        raise InputError(f"{label}: its edges have no number named {preferred!r}; {choice}")
    note(f"{label}: took the attribute {usual[0]!r} for the flow; --weight chooses another")
    return usual[0]
