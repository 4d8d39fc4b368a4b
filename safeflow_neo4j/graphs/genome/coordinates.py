"""Read coordinates from the vertices' names: `chr1:100-250:+`, `(100,250)`, `100..250`."""

from ..amounts import MAX_DIGITS
from ..arrays import NONE, Ints, int32s, int64s, uint8s
from ..batch import GraphBatch
from .regions import DUMMY, Region

SPACE, TILDE, COLON, COMMA, POINT, PLUS, MINUS, AT, ZERO, NINE = b" ~:,.+-@09"
DUMMIES = (b"s", b"t", b"source", b"sink")
NOT_RIGHT, NOT_LEFT = 1, 2


class Coordinates:
    """The coordinates of every vertex of a batch.

    A vertex's `end` is DUMMY for a source or sink with no bases, and NONE if its name is no region.
    Its chromosome is the first `prefix` bytes of its name. Names are parsed from right to left,
    since a chromosome's name may hold any character.
    """

    def __init__(self, batch: GraphBatch) -> None:
        self.names, self.name_starts = batch.name_text, batch.name_starts
        self.vertex_starts = batch.vertex_starts
        self.start = int64s(batch.vertex_count)
        self.end = int64s(batch.vertex_count)
        self.prefix = int32s(batch.vertex_count)
        self.strand = uint8s(batch.vertex_count)
        self.first = self.at = 0
        for vertex in range(len(self.end)):
            if not self._read(vertex):
                self.end[vertex] = DUMMY if self._is_dummy(vertex) else NONE
        self.directions = uint8s(batch.vertex_count)
        self._note_directions(batch.tails, batch.heads)

    def region(self, vertex: int) -> Region | None:
        if self.end[vertex] <= DUMMY:
            return None
        chromosome, strand = self.chromosome(vertex).decode(), self.strand[vertex]
        start, end = self.start[vertex], self.end[vertex]
        return Region(chromosome or None, start, end, chr(strand) if strand else None)

    def chromosome(self, vertex: int) -> bytes:
        return self.names[self.name_starts[vertex] : self.name_starts[vertex] + self.prefix[vertex]]

    def extent(self, graph: int) -> Region | None:
        """Return the region that a graph covers, if all its edges lead one way along one strand."""
        some, start, end, directions = NONE, 0, 0, 0
        for vertex in range(self.vertex_starts[graph], self.vertex_starts[graph + 1]):
            if self.end[vertex] == DUMMY:
                continue
            if some == NONE:
                some, start = vertex, self.start[vertex]
            if (
                self.end[vertex] == NONE
                or self.start[vertex] < 1
                or not self.lie_alike(some, vertex)
            ):
                return None
            start, end = min(start, self.start[vertex]), max(end, self.end[vertex])
            directions |= self.directions[vertex]
        region = None if some == NONE or directions == NOT_RIGHT | NOT_LEFT else self.region(some)
        return region and region._replace(start=start, end=end)

    def lie_alike(self, vertex: int, other: int) -> bool:
        """Tell whether two vertices name the same chromosome and strand."""
        if self.strand[vertex] != self.strand[other] or self.prefix[vertex] != self.prefix[other]:
            return False
        first, other_first = self.name_starts[vertex], self.name_starts[other]
        for at in range(self.prefix[vertex]):
            if self.names[first + at] != self.names[other_first + at]:
                return False
        return True

    def _note_directions(self, tails: Ints, heads: Ints) -> None:
        for edge in range(len(tails)):
            tail, head = tails[edge], heads[edge]
            if self.end[tail] > DUMMY and self.end[head] > DUMMY:
                self.directions[tail] |= NOT_RIGHT * (self.start[head] <= self.end[tail])
                self.directions[tail] |= NOT_LEFT * (self.start[tail] <= self.end[head])

    def _read(self, vertex: int) -> bool:
        self.first, self.at = self.name_starts[vertex], self.name_starts[vertex + 1] - 1
        self._skip_copy_number()
        last = self._before(1)
        if last in (PLUS, MINUS) or (last == POINT and self._before(2) == COLON):
            self.strand[vertex] = last
            self.at -= 1
            self._skip(COLON)
        self._skip_either(b")]")
        end = self._number()
        if self._before(1) == MINUS and not ZERO <= self._before(2) <= NINE:
            end, self.at = min(end, 0), self.at - 1
        start = self._number() if self._skip_separator() else NONE
        if start == NONE or end == NONE:
            return False
        if self._skip(MINUS):
            start = 0
        self._skip_either(b"([")
        self.start[vertex], self.end[vertex] = min(start, end), max(start, end)
        if self.at > self.first and not (self._skip(COLON) and self.at > self.first):
            return False
        self.prefix[vertex] = self.at - self.first
        while SPACE < self._before(1) <= TILDE:
            self.at -= 1
        return self.at == self.first

    def _skip_copy_number(self) -> None:
        """Pass over the end of a name like `chr1:100-250:+@2`."""
        stop = self.at
        if self._number() == NONE or not self._skip(AT) or self._before(2) != COLON:
            self.at = stop

    def _is_dummy(self, vertex: int) -> bool:
        first, stop = self.name_starts[vertex], self.name_starts[vertex + 1] - 1
        return self.names[first] > NINE and self.names[first:stop].lower() in DUMMIES

    def _number(self) -> int:
        value, weight, stop = 0, 1, self.at
        while ZERO <= self._before(1) <= NINE and stop - self.at < MAX_DIGITS:
            value += weight * (self._before(1) - ZERO)
            weight *= 10
            self.at -= 1
        return value if self.at < stop else NONE

    def _skip_separator(self) -> bool:
        if self._skip(SPACE):
            return self._skip(COMMA)
        if self._skip(POINT):
            return self._skip(POINT)
        return self._skip(MINUS) or self._skip(COMMA)

    def _skip_either(self, two: bytes) -> bool:
        return self._skip(two[0]) or self._skip(two[1])

    def _skip(self, byte: int) -> bool:
        is_there = self._before(1) == byte
        self.at -= is_there
        return is_there

    def _before(self, steps: int) -> int:
        return self.names[self.at - steps] if self.at - steps >= self.first else 0
