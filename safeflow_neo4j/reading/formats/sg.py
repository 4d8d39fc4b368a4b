"""The `.sg` layout: GFA's records under numbered headers, with a flow in place of the overlap."""

import re
from collections.abc import Iterator

from ...graphs.collector import Collector
from ..edges.rows import Row, graph_of_rows
from ..text.graph_headers import numbered_header
from ..text.input_file import InputFile
from . import gfa

NAME = ".sg"
OPTIONS = ("encoding",)

COUNT_TAGS = ("RC", "FC", "KC", "EC")
OTHER_RECORDS = set("SPWC")


class SpliceGraphs:
    """Reads the graphs of one file. Each has one strand, so vertices get no `+` or `-`."""

    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._name: str | None = None
        self._has_overlaps = False
        self._links: list[Row] = []
        self._tag: str | None = None  # counts of different kinds do not add up

    def read(self, file: InputFile) -> Iterator[None]:
        for number, line in enumerate(file.lines(), 1):
            kind, *fields = [field.decode() for field in gfa.fields_of(line.encode())] or ["#"]
            if kind in ("L", "J"):
                self._links.append(self._link(number, fields))
            elif name := _graph_name(line):
                self._close_graph()
                self._name = name
                yield
            elif kind == "H" or kind.startswith("#"):
                self._has_overlaps |= "VN:Z:" in line
            elif kind in OTHER_RECORDS:
                file.notes.left_out("record", "other than links", f"line {number}")
            elif not (self._links or self._name):
                file.notes.left_out("line", "above the first graph", f"line {number}")
            else:
                fault = f"expected a GFA 1 record but found {line.strip()[:80]!r}"
                self._links.append(Row(number, "", "", "", fault))
        self._close_graph()

    def _link(self, number: int, fields: list[str]) -> Row:
        if len(fields) < 5 or not {fields[1], fields[3]} <= {"+", "-"}:
            return Row(number, "", "", "", gfa.LINK_LAYOUT)
        tail, tail_side, head, head_side, overlap, *tags = fields
        counts = {tag[:2]: tag[5:] for tag in tags if tag[2:5] in (":i:", ":f:")}
        self._tag = self._tag or next((tag for tag in COUNT_TAGS if tag in counts), None)
        if self._tag in counts:
            flow = counts[self._tag]
        elif self._name and not self._tag and not self._has_overlaps:
            flow = overlap.removesuffix("M")
        else:
            wanted = self._tag or f"{', '.join(COUNT_TAGS[:-1])} or {COUNT_TAGS[-1]}"
            fault = f"the link has no {wanted} count, and its overlap {overlap[:40]} is not a flow"
            return Row(number, "", "", "", fault)
        return Row(number, tail + tail_side.strip("+"), head + head_side.strip("+"), flow)

    def _close_graph(self) -> None:
        if not (self._links or self._name):
            return
        graph = graph_of_rows(self._name, self._links, self._collector, "line")
        vertices = {vertex for link in self._links for vertex in (link.tail, link.head)}
        if twice := sorted(v[:-1] for v in vertices if v.endswith("-") and v[:-1] in vertices):
            self._collector.reject(
                graph,
                f"the segment {twice[0]} is linked on both strands, which no splice graph has;"
                " an assembly graph needs a file of its own, with no `graph number` header",
            )
        self._collector.add(graph)
        self._links = []


def recognises(file: InputFile) -> bool:
    has_links = gfa.recognises(file) or re.search(r"(?m)^\s*H\s+#\s*graph", file.start)
    return bool(has_links) and any(map(_graph_name, re.findall(r"(?m)^\s*[H#].*", file.start)))


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    return SpliceGraphs(collector).read(file)


def _graph_name(line: str) -> str | None:
    if not re.match(r"\s*(H\s|#)", line):
        return None
    header = numbered_header(line.strip().removeprefix("H").lstrip("# \t"))
    return header.name if header and header.says_number else None
