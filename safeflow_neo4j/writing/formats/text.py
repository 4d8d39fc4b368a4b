"""The `text` and `compact` formats."""

from collections.abc import Iterable, Iterator

from ...base.quoting import printable_lines, quoted
from ...engine.found import Found
from ...graphs.batch import GraphBatch
from ..buffer import Buffer
from ..names import rewritten_names

SPACE, TAB, NEWLINE, COLON = b" \t\n:"


def render_lines(batch: GraphBatch, chunks: Iterable[Found], layout: str) -> Iterator[bytes]:
    """Yield a batch's headers and paths, laid out as the named representation."""
    writer = LineWriter(batch, layout)
    for found in chunks:
        path = 0
        while path < found.count:
            path = writer.write(found, path)
            yield writer.out.take()
    writer.open_remaining_graphs()
    yield writer.out.take()


class LineWriter:
    """Each method that writes a field also writes the byte that is to `end` it."""

    def __init__(self, batch: GraphBatch, layout: str) -> None:
        self.graph_indexes = batch.graph_indexes
        self.graph_names = printable_lines(batch.graph_names)
        self.scales = batch.scales
        self.layout = layout
        self.names, self.name_starts = rewritten_names(batch, quoted)
        self.vertex_starts = batch.vertex_starts
        self.graphs_opened = 0
        self.scale = 1
        self.out = Buffer()

    def write(self, found: Found, path: int) -> int:
        """Write from `path` on until there is enough to flush; return the first path left."""
        concise, optimal = self.layout == "concise", self.layout == "optimal"
        while path < found.count and not self.out.is_full():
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

    def _open_graph(self) -> None:
        graph = self.graphs_opened
        self.out.text(b"# graph number = ")
        self.out.field(self.graph_indexes[graph], SPACE)
        self.out.text(b"name = ")
        self.out.text(self.graph_names[graph])
        self.scale = self.scales[graph]
        self.graphs_opened += 1

    def _path(self, found: Found, path: int) -> None:
        self._excess(found.excess[path], SPACE)
        self._walk(found, found.spell(path), found.length[path], NEWLINE)

    def _carrier(self, found: Found, path: int, stop: int) -> None:
        self._walk(found, found.offset[path], found.first[stop - 1] + found.length[stop - 1], TAB)
        for member in range(path, stop):
            self.out.field(found.first[member], COLON)
            self.out.field(found.first[member] + found.length[member], COLON)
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
        self.out.part(self.names, self.name_starts[vertex], self.name_starts[vertex + 1] - 1)
        self.out.byte(end)

    def _excess(self, units: int, end: int) -> None:
        self.out.amount(units, self.scale)
        self.out.byte(end)
