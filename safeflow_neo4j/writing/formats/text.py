"""The `text` and `compact` formats."""

from ...base.quoting import printable, quoted
from ...engine.path_chunk import Found
from ...graphs.batch import GraphBatch
from ..escaped_names import texts_of, vertex_texts
from ..line_writer import Lines

SPACE, TAB, NEWLINE, COLON = b" \t\n:"


class TextLines(Lines):
    """The layout is a representation's. Each field is given the byte that is to `end` it."""

    def __init__(self, batch: GraphBatch, layout: str) -> None:
        Lines.__init__(self, batch)
        self.is_concise, self.is_optimal = layout == "concise", layout == "optimal"
        self.names = vertex_texts(batch, quoted)
        self.graph_names = texts_of(batch.graph_names, printable)
        self.words = texts_of(["# graph number = ", " name = "])

    def open_graph(self) -> None:
        self.out.item(self.words, 0)
        self.out.integer(self.indexes[self.graph])
        self.out.item(self.words, 1)
        self.out.item(self.graph_names, self.graph)
        self.out.byte(NEWLINE)

    def write(self, found: Found, path: int) -> int:
        if self.is_concise:
            return self._carrier(found, path, found.carrier_stop(path))
        self._excess(found.excess[path], SPACE)
        if self.is_optimal:
            self._ends(found, path)
        else:
            self._walk(found, found.spell(path), found.length[path], NEWLINE)
        return path + 1

    def _carrier(self, found: Found, path: int, stop: int) -> int:
        self._walk(found, found.offset[path], found.first[stop - 1] + found.length[stop - 1], TAB)
        for member in range(path, stop):
            self.out.field(found.first[member], COLON)
            self.out.field(found.first[member] + found.length[member], COLON)
            self._excess(found.excess[member], SPACE if member + 1 < stop else NEWLINE)
        return stop

    def _ends(self, found: Found, path: int) -> None:
        self.out.word(self.names, found.start[path], SPACE)
        self.out.word(self.names, found.network.tail[found.edge[path]], SPACE)
        self.out.word(self.names, found.network.head[found.edge[path]], SPACE)
        self.out.word(self.names, found.end[path], NEWLINE)

    def _walk(self, found: Found, offset: int, length: int, end: int) -> None:
        for at in range(offset, offset + length):
            self.out.word(self.names, found.network.tail[found.walk[at]], SPACE)
        self.out.word(self.names, found.network.head[found.walk[offset + length - 1]], end)

    def _excess(self, units: int, end: int) -> None:
        self.out.amount(units, self.scales[self.graph])
        self.out.byte(end)
