"""GraphML, as NetworkX, igraph and Cytoscape write it."""

from collections.abc import Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.edge_attributes import collect_attributed, report_lone_vertices
from ..text.input_file import InputFile

NAME = "GraphML"
OPTIONS = ("encoding", "weight", "flow_attribute")


def recognises(file: InputFile) -> bool:
    start = "\n".join(file.sample).lstrip()
    return start.startswith("<") and "<graphml" in start


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    from xml.etree.ElementTree import ParseError, fromstring

    try:
        root = fromstring("\n".join(file.lines()).lstrip())
    except ParseError as error:
        raise InputError(f"{file.label}: this is GraphML, but malformed: {error}") from None
    keys = [key for key in root.iterfind("{*}key") if key.get("for", "all") in ("edge", "all")]
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in keys}
    defaults = {names[k.get("id")]: d.text for k in keys for d in k.iterfind("{*}default")}
    for graph in root.iterfind("{*}graph"):
        edges, usual = [], "false" if graph.get("edgedefault") == "undirected" else "true"
        for edge in graph.iterfind(".//{*}edge"):
            if edge.get("directed", usual) != "true":
                raise InputError(f"{file.label}: this GraphML is undirected; a flow has directions")
            data = {names.get(d.get("key"), ""): d.text for d in edge.iterfind("{*}data")}
            edges.append((edge.get("source"), edge.get("target"), defaults | data))
        for hyperedge in graph.iterfind(".//{*}hyperedge"):
            file.notes.left_out("hyperedge", "with no direction", hyperedge.get("id", "unnamed"))
        nodes = (node.get("id") for node in graph.iterfind(".//{*}node"))
        report_lone_vertices(nodes, {end for edge in edges for end in edge[:2]}, file.notes)
        collect_attributed(graph.get("id"), edges, file.options, collector)
        yield
