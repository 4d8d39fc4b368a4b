"""The Catfish format: per graph, comment lines, a count line, then `tail head flow` lines."""

import re

from .._errors import InputError
from ..graphs.amounts import MAX_DIGITS, parse_decimal
from ..graphs.arrays import int32s
from ..graphs.batch import GraphBatch
from ..graphs.builder import BatchBuilder
from ..graphs.edge_list import EdgeList

NEWLINE, SPACE, HASH, POINT, ZERO, NINE = b"\n #.09"
KEPT_FIELDS = 3
MAX_COUNT_DIGITS = 10

NUMBERED_HEADER = re.compile(r"graph(?: +number)? *=? *\d+\b(?:.*?\bname *= *(.*))?", re.IGNORECASE)


class CatfishScanner:
    """Takes blocks of lines and gives back batches of checked graphs.

    A numbered header always opens a graph. Any other comment after a graph's first lines is held
    as a `remark`, until the next line shows whether it was the header of another graph.
    """

    def __init__(self, label: str) -> None:
        self.label = label
        self.builder = BatchBuilder()
        self.graph = EdgeList()
        self.batches: list[GraphBatch] = []
        self.name: str | None = None
        self.remark: str | None = None
        self.numbered = False
        self.counted = False
        self.line_number = 0
        self.field_count = 0
        self.starts = int32s(KEPT_FIELDS)
        self.stops = int32s(KEPT_FIELDS)

    def scan(self, block: bytes) -> list[GraphBatch]:
        """Read whole lines, and return the batches that they completed."""
        self.batches = []
        at = 0
        while at < len(block):
            start = at
            at = self._split(block, at)
            self.line_number += 1
            if self.field_count == 3:
                self._edge(block)
            elif self.field_count == 0:
                self._comment(block[start:at].decode().strip())
            elif self.field_count == 1:
                self._count_line(block[self.starts[0] : self.stops[0]].decode())
            else:
                raise self._malformed(block[start:at].decode().strip())
        return self.batches

    def finish(self) -> list[GraphBatch]:
        self.batches = []
        if self.numbered or self._has_body():
            self._next_graph(None)
        if not self.builder.graphs_added:
            raise InputError(f"{self.label}: there is no graph in it")
        last = self.builder.take()
        return [*self.batches, last] if last.graph_names else self.batches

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

    def _comment(self, text: str) -> None:
        text = text.lstrip("# \t")
        header = NUMBERED_HEADER.match(text)
        if header:
            if self.numbered or self._has_body():
                self._next_graph(None)
            self.name, self.numbered = header[1] or text, True
        elif text and self._has_body():
            self.remark = self.remark or text
        elif text:
            self.name = self.name or text

    def _count_line(self, text: str) -> None:
        # Some tools count vertices here and some count edges, so the number itself is of no use.
        if not (text.isascii() and text.isdigit()):
            raise self._malformed(text)
        if len(text.lstrip("0")) > MAX_COUNT_DIGITS:
            raise self._error_in_line(f"no graph has {text[:40]} vertices or edges")
        if self._has_body():
            if self.remark is None and (self.name is not None or not self.counted):
                raise self._malformed(text)
            self._next_graph(self.remark)
        self.counted = True

    def _edge(self, block: bytes) -> None:
        if self.remark is not None:
            if self.name is not None and not self.numbered and not self.counted:
                self._next_graph(self.remark)
            self.remark = None
        start, stop = self.starts[2], self.stops[2]
        digits, places, point = 0, 0, stop
        plain = stop - start <= MAX_DIGITS
        for at in range(start, stop if plain else start):
            byte = block[at]
            if ZERO <= byte <= NINE:
                digits = 10 * digits + byte - ZERO
            elif byte == POINT and point == stop and at > start:
                point, places = at, stop - at - 1
            else:
                plain = False
        while places > 0 and digits % 10 == 0:
            digits //= 10
            places -= 1
        try:
            if not plain:
                digits, places = parse_decimal(block[start:stop].decode(), "flow")
            tail = self.graph.names.number(block, self.starts[0], self.stops[0])
            head = self.graph.names.number(block, self.starts[1], self.stops[1])
        except InputError as error:
            raise self._error_in_line(str(error)) from None
        self.graph.add(tail, head, digits, places)

    def _has_body(self) -> bool:
        return self.counted or self.graph.count > 0

    def _next_graph(self, name: str | None) -> None:
        try:
            self.builder.add(self.name or str(self.builder.graphs_added), self.graph)
        except InputError as error:
            raise InputError(f"{self._place()}: {error}") from None
        if self.builder.is_full():
            self.batches.append(self.builder.take())
        self.graph.clear()
        self.name, self.remark = name, None
        self.numbered = self.counted = False

    def _place(self) -> str:
        named = f" ({self.name[:80]})" if self.name else ""
        return f"{self.label}, graph {self.builder.graphs_added}{named}"

    def _error_in_line(self, cause: str) -> InputError:
        return InputError(f"{self._place()}, line {self.line_number}: {cause}")

    def _malformed(self, line: str) -> InputError:
        return self._error_in_line(f"expected 'tail head flow' but found {line[:80]!r}")
