"""What NetworkX hands out: graphs, views of their edges, and dictionaries of flows."""

from collections.abc import Iterator, Mapping
from numbers import Number
from typing import Any

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.edge_attributes import report_attribute, report_lone_vertices
from ..edges.rows import Row, collect_with_depths, graph_of_rows, row_of, text_of
from ..options import ReadingOptions

Edge = tuple[Any, Any, Any]
"""A tail, a head, and a flow or a dictionary of attributes."""

UNDIRECTED = "it is undirected; use a DiGraph or a MultiDiGraph"


def is_network(candidate: Any) -> bool:
    if isinstance(candidate, tuple):  # what `maximum_flow` returns
        return len(candidate) == 2 and isinstance(candidate[0], Number) and _has_flows(candidate[1])
    return _is_graph(candidate) or _is_view(candidate) or _has_flows(candidate)


def read_network(source: Any, options: ReadingOptions, collector: Collector) -> Iterator[None]:
    attribute = options["weight"] or options["flow_attribute"]
    try:
        edges = list(_edges(source, attribute))
        vertices = {vertex for edge in edges for vertex in edge[:2]}
        if len(set(map(str, vertices))) < len(vertices):
            raise InputError("two nodes are written alike, as 1 and '1' are")
    except InputError as error:
        raise InputError(f"{collector.label}: {error}") from None
    rows = (_row(number, *edge, attribute) for number, edge in enumerate(edges, 1))
    name = str(getattr(source, "name", "") or "") or None
    if _is_graph(source) and (depths := _depths(source, attribute)):
        ends = [row_of(number, tail, head, 0) for number, (tail, head, _) in enumerate(edges, 1)]
        collector.notes.remark(f"no edge has a {attribute!r}, so it is weighed by its nodes")
        collect_with_depths(name, depths, ends, collector, "edge")
    else:
        attributes = [flow for _, _, flow in edges if isinstance(flow, Mapping)]
        report_attribute(attribute, attributes, "weight=", collector.notes)
        report_lone_vertices(source.nodes if _is_graph(source) else (), vertices, collector.notes)
        collector.add(graph_of_rows(name, rows, collector, "edge"))
    yield


def _depths(graph: Any, attribute: str) -> dict[str, str]:
    """Return the nodes' weights, unless an edge has one."""
    if any(attribute in attributes for _, _, attributes in graph.edges(data=True)):
        return {}
    nodes = graph.nodes(data=True)
    return {str(v): text_of(data[attribute]) for v, data in nodes if attribute in data}


def _is_graph(candidate: object) -> bool:
    return hasattr(type(candidate), "is_multigraph")


def _is_view(candidate: object) -> bool:
    return type(candidate).__module__.endswith("classes.reportviews")


def _has_flows(candidate: object) -> bool:
    """Tell whether this maps to flows. A dictionary of Nones is only an ordered set of inputs."""
    return isinstance(candidate, Mapping) and next(iter(candidate.values()), None) is not None


def _edges(source: Any, attribute: str) -> Iterator[Edge]:
    if _is_graph(source):
        source = source.edges
    if _is_view(source):
        return _edges_in_view(source)
    return _edges_in_mapping(source[1] if isinstance(source, tuple) else source, attribute)


def _edges_in_view(view: Any) -> Iterator[Edge]:
    kind = type(view).__name__
    if "Edge" not in kind:
        raise InputError(f"a {kind} has no edges; give the graph itself")
    if not kind.startswith(("Out", "In")):
        raise InputError(UNDIRECTED)
    if callable(view):  # `G.edges`, and not yet `G.edges(data=...)`
        view = view(data=True)
    has_key = getattr(view, "keys", False)
    for tail, head, *rest in view:
        if len(rest) == has_key:
            raise InputError("this view has no flows; give the graph, or its `edges(data=True)`")
        yield tail, head, rest[-1]


def _edges_in_mapping(flows: Mapping[Any, Any], attribute: str) -> Iterator[Edge]:
    """Take flows by tail and then head, or by edge. Either may have a key for parallel edges."""
    for key, value in flows.items():
        if isinstance(value, Mapping):
            for head, flow in value.items():
                yield from ((key, head, one) for one in _parallel(flow, attribute))
        elif isinstance(key, tuple) and len(key) in (2, 3):
            yield key[0], key[1], value
        else:
            raise InputError(f"expected {{tail: {{head: flow}}}}, not {key!r:.40}: {value!r:.40}")


def _parallel(value: Any, attribute: str) -> list[Any]:
    """Split a multigraph's `{key: flow}` into its flows. A dictionary of attributes stays whole."""
    if not isinstance(value, Mapping) or not value or attribute in value:
        return [value]
    is_keyed = all(isinstance(k, int) or isinstance(v, Mapping) for k, v in value.items())
    return list(value.values()) if is_keyed else [value]


def _row(number: int, tail: Any, head: Any, flow: Any, attribute: str) -> Row:
    if not isinstance(flow, Mapping):
        return row_of(number, tail, head, flow)
    if attribute in flow:
        return row_of(number, tail, head, flow[attribute])
    known = ", ".join(map(repr, flow)) or "none"
    fault = (
        f"{tail} -> {head} has no attribute {attribute!r} (it has {known});"
        " choose one with flow_attribute"
    )
    return Row(number, "", "", "", fault)
