"""The `text` and `compact` formats, written byte by byte with no object made per path."""

from array import array
from collections.abc import Iterable, Iterator

from ...base.quoting import printable_lines, quoted
from ...engine.found import Found
from ...graphs.amounts import format_amount
from ...graphs.arrays import octets, resized
from ...graphs.batch import GraphBatch, packed_names

SPACE, TAB, NEWLINE, COLON, ZERO = b" \t\n:0"
PLAIN_BYTES = bytes({*range(ord("!"), ord("~") + 1), ord("\n")} - set(b'"#'))
MAX_NUMBER_BYTES = 20
FLUSH_BYTES = 1 << 20


def render_lines(batch: GraphBatch, chunks: Iterable[Found], layout: str) -> Iterator[bytes]:
    """Yield a batch's headers and paths, laid out as the named representation."""
    writer = LineWriter(batch, layout)
    for found in chunks:
        path = 0
        while path < found.count:
            path = writer.write(found, path)
            yield writer.take()
    writer.open_remaining_graphs()
    yield writer.take()


class LineWriter:
    """Each method that writes a field also writes the byte that is to `end` it."""

    def __init__(self, batch: GraphBatch, layout: str) -> None:
        self.graph_indexes = batch.graph_indexes
        self.graph_names = printable_lines(batch.graph_names)
        self.scales = batch.scales
        self.layout = layout
        self.names, self.name_starts = _quoted_names(batch)
        self.vertex_starts = batch.vertex_starts
        self.graphs_opened = 0
        self.scale = 1
        self.buffer = octets(1 << 16)
        self.size = 0

    def write(self, found: Found, path: int) -> int:
        """Write from `path` on until there is enough to flush; return the first path left."""
        concise, optimal = self.layout == "concise", self.layout == "optimal"
        while path < found.count and self.size < FLUSH_BYTES:
            while found.start[path] >= self.vertex_starts[self.graphs_opened]:
                self._open_graph()
            stop = path + 1
            if concise:
                stop = found.carrier_stop(path)
                self._carrier(found, path, stop)
            elif optimal:
                self._ends(found, path)
            else:
                self._path(found, path)
            path = stop
        return path

    def open_remaining_graphs(self) -> None:
        while self.graphs_opened < len(self.graph_names):
            self._open_graph()

    def take(self) -> bytes:
        written = memoryview(self.buffer)[: self.size].tobytes()
        self.size = 0
        return written

    def _open_graph(self) -> None:
        graph = self.graphs_opened
        self._text(b"# graph number = ")
        self._integer(self.graph_indexes[graph], SPACE)
        self._text(b"name = ")
        self._text(self.graph_names[graph])
        self.scale = self.scales[graph]
        self.graphs_opened += 1

    def _path(self, found: Found, path: int) -> None:
        self._excess(found.excess[path], SPACE)
        self._walk(found, found.spell(path), found.length[path], NEWLINE)

    def _carrier(self, found: Found, path: int, stop: int) -> None:
        self._walk(found, found.offset[path], found.first[stop - 1] + found.length[stop - 1], TAB)
        for member in range(path, stop):
            self._integer(found.first[member], COLON)
            self._integer(found.first[member] + found.length[member], COLON)
            self._excess(found.excess[member], SPACE if member + 1 < stop else NEWLINE)

    def _ends(self, found: Found, path: int) -> None:
        self._excess(found.excess[path], SPACE)
        self._vertex(found.start[path], SPACE)
        self._vertex(found.network.tail[found.edge[path]], SPACE)
        self._vertex(found.network.head[found.edge[path]], SPACE)
        self._vertex(found.end[path], NEWLINE)

    def _walk(self, found: Found, offset: int, length: int, end: int) -> None:
        network = found.network
        for at in range(offset, offset + length):
            self._vertex(network.tail[found.walk[at]], SPACE)
        self._vertex(network.head[found.walk[offset + length - 1]], end)

    def _vertex(self, vertex: int, end: int) -> None:
        start, stop = self.name_starts[vertex], self.name_starts[vertex + 1]
        self._make_room(stop - start)
        size = self.size
        for at in range(start, stop - 1):
            self.buffer[size] = self.names[at]
            size += 1
        self.buffer[size] = end
        self.size = size + 1

    def _excess(self, units: int, end: int) -> None:
        if self.scale == 1:
            self._integer(units, end)
        else:
            self._text(f"{format_amount(units, self.scale)}{end:c}".encode())

    def _integer(self, value: int, end: int) -> None:
        self._make_room(MAX_NUMBER_BYTES)
        last, rest = self.size, value // 10
        while rest > 0:
            last += 1
            rest //= 10
        for at in range(last, self.size - 1, -1):
            self.buffer[at] = ZERO + value % 10
            value //= 10
        self.buffer[last + 1] = end
        self.size = last + 2

    def _text(self, text: bytes) -> None:
        self._make_room(len(text))
        for at in range(len(text)):
            self.buffer[self.size + at] = text[at]
        self.size += len(text)

    def _make_room(self, size: int) -> None:
        if self.size + size > len(self.buffer):
            self.buffer = resized(self.buffer, 2 * (self.size + size))


def _quoted_names(batch: GraphBatch) -> tuple[bytes, "array[int]"]:
    """Return a batch's `name_text` and `name_starts` as they are with every name `quoted`."""
    if not batch.name_text.translate(None, PLAIN_BYTES):
        return batch.name_text, batch.name_starts
    return packed_names(map(quoted, batch.vertex_names(0, batch.vertex_count)))
