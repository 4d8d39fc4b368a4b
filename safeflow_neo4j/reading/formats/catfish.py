"""The Catfish format: per graph, comment lines, a count line, then `tail head flow` lines."""

import re
from collections.abc import Iterator

from ...base.errors import InputError
from ...graphs.amounts import MAX_DIGITS
from ...graphs.arrays import int32s
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ..text.graph_headers import numbered_header
from ..text.input_file import InputFile
from ..text.number_notation import UNKNOWN, is_edge

NAME = "Catfish"
OPTIONS = ("encoding",)

MAX_TITLE_LINES = 5

NEWLINE, SPACE, HASH, POINT, ZERO, NINE, EQUALS = b"\n #.09="
KEPT_FIELDS = 3
MAX_COUNT_DIGITS = 10

SUBPATHS = re.compile(r"subpaths?[ :=]*\d*", re.IGNORECASE)


def recognises(file: InputFile) -> bool:
    is_ngraph = "#NODES" in file.start or "format = ngraph" in file.start
    return not is_ngraph and _title_lines(file.sample) is not None


def read(file: InputFile, collector: Collector) -> Iterator[None]:
    scanner, title = CatfishScanner(collector), _title_lines(file.sample)
    for block in file.blocks():
        if title:
            file.notes.left_out("line", "above the first graph", "line 1", title)
            block, title = b"\n" * title + block.split(b"\n", title).pop(), 0
        scanner.scan(block)
        yield
    scanner.finish()


def _title_lines(sample: list[str]) -> int | None:
    """Count the lines above the first header. Return None unless the file is surely Catfish."""
    filled = [(at, line.strip()) for at, line in enumerate(sample) if line.strip()]
    for position, (at, line) in enumerate(filled[:MAX_TITLE_LINES]):
        if line.startswith("#") and numbered_header(line.lstrip("# \t")):
            below = next((line for _, line in filled[position:] if line[0] != "#"), "")
            if below.isdecimal() or is_edge(below):
                return at if any(line[0] != "#" for _, line in filled[:position]) else 0
        if line.isdecimal() or is_edge(line):
            break
    return None


class CatfishScanner:
    """Scans blocks of whole lines byte by byte, with no object made per edge.

    A numbered header always opens a graph. Any other comment after a graph's first lines is held
    as a `remark`, until the next line shows whether it was the header of another graph.
    """

    def __init__(self, collector: Collector) -> None:
        self.collector, self.graph = collector, EdgeList()
        self.remark: str | None = None
        self.numbered = self.counted = self.in_subpaths = False
        self.line_number = 0
        self.value = self.places = self.field_count = 0
        self.starts = int32s(KEPT_FIELDS)
        self.stops = int32s(KEPT_FIELDS)

    def scan(self, block: bytes) -> None:
        at = 0
        while at < len(block):
            self.line_number += 1
            start, at = at, self._usual_edge(block, at)
            if at > start:
                continue
            at = self._split(block, at)
            if self.field_count == 0:
                self._comment(block, start, at)
            elif self.in_subpaths:
                self.collector.notes.left_out(
                    "line", "in subpaths blocks", f"line {self.line_number}"
                )
            elif self.field_count == 3:
                self._edge(block)
            elif self.field_count == 1 and self._is_count(block):
                self._count_line(block)
            else:
                self._other_line(block[start:at].decode().strip())

    def finish(self) -> None:
        if self.numbered or self._has_body():
            self._next_graph(None)

    def _usual_edge(self, block: bytes, start: int) -> int:
        """Read a line like `7 12 3.50` in one pass and return its end, or else its `start`."""
        if self.remark is not None or self.in_subpaths:
            return start
        tail_stop = self._digits(block, start, 0)
        tail = self.value
        if tail_stop == start or block[tail_stop] != SPACE:
            return start
        head_stop = self._digits(block, tail_stop + 1, 0)
        head = self.value
        if head_stop == tail_stop + 1 or block[head_stop] != SPACE:
            return start
        stop = self._decimal(block, head_stop + 1)
        if stop == head_stop + 1 or block[stop] != NEWLINE:
            return start
        tail = self.graph.names.number_of_digits(tail, block, start, tail_stop)
        head = self.graph.names.number_of_digits(head, block, tail_stop + 1, head_stop)
        self.graph.add(tail, head, self.value, self.places)
        return stop + 1

    def _decimal(self, block: bytes, start: int) -> int:
        """Parse a plain decimal into `value` and `places`, and return where it ends."""
        stop = point = self._digits(block, start, 0)
        self.places = 0
        if point > start and block[point] == POINT:
            stop = self._digits(block, point + 1, point - start)
            self.places = stop - point - 1
            while self.places > 0 and self.value % 10 == 0:
                self.value //= 10
                self.places -= 1
        return stop

    def _digits(self, block: bytes, at: int, known: int) -> int:
        """Append digits to `value`, which has `known` digits so far, and return where they end."""
        value, stop = self.value if known else 0, at + MAX_DIGITS - known
        while at < stop and ZERO <= (byte := block[at]) <= NINE:
            value = 10 * value + (byte - ZERO)
            at += 1
        self.value = value
        return at

    def _split(self, block: bytes, at: int) -> int:
        """Find the fields of a line, up to any comment, and return where the next line starts."""
        self.field_count = 0
        while block[at] != NEWLINE and block[at] != HASH:
            if block[at] <= SPACE:
                at += 1
                continue
            start = at
            while block[at] > SPACE:
                at += 1
            if self.field_count < KEPT_FIELDS:
                self.starts[self.field_count] = start
                self.stops[self.field_count] = at
            self.field_count += 1
        while block[at] != NEWLINE:
            at += 1
        return at + 1

    def _comment(self, block: bytes, start: int, stop: int) -> None:
        name = self._name_in_usual_header(block, start, stop)
        if name is not None:
            self._open_numbered_graph(name)
            return
        text = block[start:stop].decode().strip("# \t\n")
        if not text:
            return
        if header := numbered_header(text):
            self._open_numbered_graph(header.name)
        elif not self._has_body():
            self.graph.name = self.graph.name or text
        elif SUBPATHS.fullmatch(text):
            self.in_subpaths = True
        elif not self.in_subpaths:
            self.remark = self.remark or text
        elif not self.numbered:
            self._next_graph(text)

    def _name_in_usual_header(self, block: bytes, at: int, stop: int) -> str | None:
        """Read `# graph number = 0 name = X` without the cost of a regular expression."""
        if not block.startswith(b"# graph number = ", at):
            return None
        at = digits = at + 17
        while ZERO <= block[at] <= NINE:
            at += 1
        if at == digits or not block.startswith(b" name = ", at):
            return None
        at, last = at + 8, stop - 2
        if block[at] <= SPACE or block[last] <= HASH:
            return None
        for inner in range(at, last + 1):
            if block[inner] == EQUALS:
                return None
        return block[at : last + 1].decode()

    def _open_numbered_graph(self, name: str) -> None:
        if self.numbered or self._has_body():
            self._next_graph(None)
        self.graph.name, self.numbered = name, True

    def _is_count(self, block: bytes) -> bool:
        at = self.starts[0]
        while ZERO <= block[at] <= NINE:
            at += 1
        return at == self.stops[0]

    def _count_line(self, block: bytes) -> None:
        # Some tools count vertices here and some count edges, so the number itself is of no use.
        if self._has_body():
            # With no header at all, a count line is what separates two graphs.
            if self.remark is None and (self.graph.name is not None or not self.counted):
                self._other_line(block[self.starts[0] : self.stops[0]].decode())
                return
            self._next_graph(self.remark)
        self.counted = True
        if self.stops[0] - self.starts[0] > MAX_COUNT_DIGITS:
            count = block[self.starts[0] : self.stops[0]].decode()
            self._reject(f"no graph has {count[:40]} vertices or edges")

    def _edge(self, block: bytes) -> None:
        if self.remark is not None:
            if self.graph.name is not None and not self.numbered and not self.counted:
                self._next_graph(self.remark)
            self.remark = None
        graph = self.graph
        try:
            if self._decimal(block, self.starts[2]) < self.stops[2]:
                self.value, self.places = UNKNOWN.parse(
                    block[self.starts[2] : self.stops[2]].decode()
                )
            tail = graph.names.number(block, self.starts[0], self.stops[0])
            head = graph.names.number(block, self.starts[1], self.stops[1])
            graph.add(tail, head, self.value, self.places)
        except InputError as error:
            self._reject(error)

    def _other_line(self, line: str) -> None:
        if SUBPATHS.fullmatch(line):
            self.in_subpaths = True
        elif re.fullmatch(r"\S+\s+\S+(\s+[\d.eE+-]+){2}", line):
            self._reject(
                "four columns are an interval flow (tail head low high), which has no safe paths"
                " in this sense; give each edge one flow"
            )
        else:
            self._reject(f"expected 'tail head flow' but found {line[:80]!r}")

    def _has_body(self) -> bool:
        return self.counted or self.graph.count > 0 or self.graph.fault is not None

    def _next_graph(self, name: str | None) -> None:
        self.collector.add(self.graph)
        self.graph.name, self.remark = name, None
        self.numbered = self.counted = self.in_subpaths = False

    def _reject(self, cause: object) -> None:
        self.collector.reject(self.graph, cause, f"line {self.line_number}")
