"""GFA 1 with counts on its links, and the splice-graph layout (`.sg`) that is modelled on it."""

import re
from collections.abc import Iterable, Iterator

from ...base.progress import note
from ...graphs.collector import Collector
from ..edges.rows import Row, collect_graph
from ..text.headers import numbered_header
from ..text.source import InputFile

COUNT_TAGS = ("RC", "FC", "KC", "EC")
OTHER_RECORDS = set("SPWCJ")


class GfaReader:
    """Under a numbered header a link's last field is its flow. In true GFA it is an overlap."""

    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._name: str | None = None
        self._is_true_gfa = False
        self._links: list[Row] = []
        self._tag: str | None = None  # counts of different kinds do not add up

    def read(self, lines: Iterable[str]) -> Iterator[None]:
        """Hand the graphs to the collector, pausing after each."""
        for number, line in enumerate(lines, 1):
            kind, *fields = _fields(line) or ["#"]
            if kind == "L":
                self._links.append(self._link(number, fields))
            elif kind == "H" or kind.startswith("#"):
                text = line.strip().removeprefix("H").lstrip("# \t")
                self._is_true_gfa |= text.startswith("VN:Z:")
                header = numbered_header(text)
                if header and header.says_number:
                    self._close_graph()
                    self._name = header.name
                    yield
            elif kind not in OTHER_RECORDS and (self._links or self._name):
                fault = f"expected a GFA 1 record but found {line.strip()[:80]!r}"
                self._links.append(Row(number, "", "", "", fault))
        self._close_graph()

    def _link(self, number: int, fields: list[str]) -> Row:
        if len(fields) < 5 or not {fields[1], fields[3]} <= {"+", "-"}:
            return Row(
                number, "", "", "", "a link is: L, segment, + or -, segment, + or -, overlap"
            )
        tail, tail_side, head, head_side, overlap, *tags = fields
        counts = {tag[:2]: tag[5:] for tag in tags if tag[2:5] in (":i:", ":f:")}
        self._tag = self._tag or next((tag for tag in COUNT_TAGS if tag in counts), None)
        if self._tag in counts:
            flow = counts[self._tag]
        elif self._name and not self._tag and not self._is_true_gfa:
            flow = overlap.removesuffix("M")
        else:
            wanted = self._tag or f"{', '.join(COUNT_TAGS[:-1])} or {COUNT_TAGS[-1]}"
            fault = f"the link has no {wanted} count, and its overlap {overlap[:40]} is not a flow"
            return Row(number, "", "", "", fault)
        if self._name:  # a splice graph has one strand, and its exons go by their bare names
            tail_side, head_side = tail_side.strip("+"), head_side.strip("+")
        return Row(number, tail + tail_side, head + head_side, flow)

    def _close_graph(self) -> None:
        if not (self._links or self._name):
            return
        vertices = {vertex for link in self._links for vertex in (link.tail, link.head)}
        if any(vertex.endswith("-") and f"{vertex[:-1]}+" in vertices for vertex in vertices):
            note(
                f"{self._collector.label}: a segment is linked on both strands, which makes two"
                " vertices; links are taken as written, without their reverse complements"
            )
        collect_graph(self._name, self._links, self._collector, "line")
        self._links = []


def recognises(file: InputFile) -> bool:
    record = (
        r"\s*(L\s+\S.*\s[+-]\s+\S.*\s[+-]\s+\S"
        r"|H\s+(VN:Z:|#\s*graph)"
        r"|S\t\S+\t(\*|[ACGTNacgtn]{4,})(\t\w\w:\w:|\s*$))"
    )
    return any(re.match(record, line[:2000]) for line in file.sample)


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    return GfaReader(collector).read(file.lines())


def _fields(line: str) -> list[str]:
    line = line.strip()
    return [field.strip() for field in line.split("\t")] if line[1:2] == "\t" else line.split()
