"""The `text` and `compact` formats."""

from ...base.quoting import printable, quoted
from ...engine.path_chunk import PathChunk
from ...graphs.batch import GraphBatch
from ..escaped_names import escaped_names, escaped_vertex_names
from ..line_writer import LineWriter
from ..output_format import Format

SPACE, TAB, NEWLINE, COLON = b" \t\n:"


class TextWriter(LineWriter):
    """`layout` names the representation whose form is written. The `text` format is `raw`."""

    def __init__(self, batch: GraphBatch, layout: str) -> None:
        LineWriter.__init__(self, batch)
        self.is_concise, self.is_optimal = layout == "concise", layout == "optimal"
        self.names = escaped_vertex_names(batch, quoted)
        self.graph_names = escaped_names(batch.graph_names, printable)

    def open_graph(self) -> None:
        self.out.text(b"# graph number = ")
        self.out.integer(self.graph_indexes[self.graph])
        self.out.text(b" name = ")
        self.out.name_field(self.graph_names, self.graph, NEWLINE)

    def write(self, chunk: PathChunk, path: int) -> int:
        if self.is_concise:
            return self._carrier(chunk, path, chunk.carrier_stop(path))
        self.write_excess(chunk.excess[path], SPACE)
        if self.is_optimal:
            self._ends(chunk, path)
        else:
            self._walk(chunk, chunk.edges_offset(path), chunk.length[path], NEWLINE)
        return path + 1

    def _carrier(self, chunk: PathChunk, path: int, stop: int) -> int:
        self._walk(chunk, chunk.offset[path], chunk.first[stop - 1] + chunk.length[stop - 1], TAB)
        for member in range(path, stop):
            self.out.field(chunk.first[member], COLON)
            self.out.field(chunk.first[member] + chunk.length[member], COLON)
            self.write_excess(chunk.excess[member], SPACE if member + 1 < stop else NEWLINE)
        return stop

    def _ends(self, chunk: PathChunk, path: int) -> None:
        self.out.name_field(self.names, chunk.start[path], SPACE)
        self.out.name_field(self.names, chunk.network.tail[chunk.edge[path]], SPACE)
        self.out.name_field(self.names, chunk.network.head[chunk.edge[path]], SPACE)
        self.out.name_field(self.names, chunk.end[path], NEWLINE)

    def _walk(self, chunk: PathChunk, offset: int, length: int, end: int) -> None:
        for at in range(offset, offset + length):
            self.out.name_field(self.names, chunk.network.tail[chunk.walk[at]], SPACE)
        self.out.name_field(self.names, chunk.network.head[chunk.walk[offset + length - 1]], end)


TEXT = Format(lambda asked: TextWriter(asked.batch, "raw").jobs(asked.chunks))
COMPACT = Format(lambda asked: TextWriter(asked.batch, asked.representation).jobs(asked.chunks))
