"""Catfish with weights on vertices: a `#NODES id flow` section, then `#EDGES u v flow`."""

import re
from collections.abc import Iterator

from ...base.errors import InputError
from ...graphs.collector import Collector
from ..edges.edge_attributes import report_lone_vertices
from ..edges.rows import Row, collect_with_depths, graph_of_rows
from ..text.graph_headers import numbered_header
from ..text.input_file import InputFile

NAME = ".ngraph"
OPTIONS = ("encoding", "weight")

SECTION = r"#\s*(NODES|EDGES)\b"
WEIGHTS = ("nodes", "edges")


class Sections:
    """One graph as it is read."""

    def __init__(self, name: str | None) -> None:
        self.name = name
        self.present: str | None = None
        self.depths: dict[str, str] = {}
        self.rows: list[Row] = []

    def add(self, number: int, fields: list[str]) -> None:
        fault = None
        if self.present == "EDGES" and len(fields) in (2, 3):
            self.rows.append(Row(number, fields[0], fields[1], "".join(fields[2:])))
        elif self.present == "NODES" and len(fields) == 2:
            if self.depths.setdefault(fields[0], fields[1]) != fields[1]:
                fault = f"the vertex {fields[0]} has two weights"
        elif self.present or len(fields) > 1:  # else it is the count line
            fault = (
                f"expected 'id flow' under #NODES or 'u v flow' under #EDGES, not {fields!r:.80}"
            )
        if fault:
            self.rows.append(Row(number, "", "", "", fault))

    def close(self, weight: str, collector: Collector) -> None:
        if weight == "nodes" and (self.depths or self.rows):
            collect_with_depths(self.name, self.depths, self.rows, collector, "line")
        elif self.rows:
            ends = {end for row in self.rows for end in (row.tail, row.head)}
            report_lone_vertices(self.depths, ends, collector.notes)
            collector.add(graph_of_rows(self.name, self.rows, collector, "line"))


def recognises(file: InputFile) -> bool:
    return bool(re.search(r"(?m)^[ \t]*#(NODES\b|\s*format\s*=\s*ngraph)", file.start))


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    weight = file.options["weight"] or WEIGHTS[0]
    if weight not in WEIGHTS:
        raise InputError(f"{file.label}: --weight is {' or '.join(WEIGHTS)} here, not {weight!r}")
    if not file.options["weight"]:
        file.notes.chose("took the weights of the {}", "nodes", ["edges"], "--weight")
    graph = Sections(None)
    for number, line in enumerate(map(str.strip, file.lines()), 1):
        section = re.match(SECTION, line)
        header = numbered_header(line.lstrip("# \t")) if line.startswith("#") else None
        if header or (section and section[1] == "NODES" and graph.depths):
            graph.close(weight, collector)
            graph = Sections(header.name if header else None)
            yield
        if section:
            graph.present = section[1]
        elif line[:1] not in "#":
            graph.add(number, line.split())
    graph.close(weight, collector)
