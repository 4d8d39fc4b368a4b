"""The `tsv` and `jsonl` formats: one line for each safe path."""

from json import dumps

from ...base.quoting import FORMULA_STARTS, quoted, text_cell
from ...engine.path_chunk import PathChunk
from ...graphs.arrays import uint8s
from ...graphs.batch import GraphBatch
from ..escaped_names import PLAIN_BYTES, EscapedNames, escaped_names, escaped_vertex_names
from ..line_writer import LineWriter
from ..output_format import Format

COLUMNS = ("graph_index", "graph", "excess", "length", "vertices", "edges", "representative_edge")
SPACE, TAB, NEWLINE, QUOTE, APOSTROPHE = b" \t\n\"'"


class TsvWriter(LineWriter):
    def __init__(self, batch: GraphBatch) -> None:
        LineWriter.__init__(self, batch)
        self.names = escaped_vertex_names(batch, lambda name: quoted(name).replace('"', '""'))
        self.graph_names = escaped_names(batch.graph_names, text_cell)
        self.may_have_quotes = bool(batch.name_text.translate(None, PLAIN_BYTES))
        self.starts_formula = uint8s(256)
        for character in FORMULA_STARTS:
            self.starts_formula[ord(character)] = True

    def write(self, chunk: PathChunk, path: int) -> int:
        first = chunk.edges_offset(path)
        stop = first + chunk.length[path]
        self.out.field(self.graph_indexes[self.graph], TAB)
        self._start_cell(self.graph_names, self.graph)
        self.out.byte(TAB)
        self.write_excess(chunk.excess[path], TAB)
        self.out.field(chunk.length[path], TAB)
        self._vertices_cell(chunk, first, stop)
        self.out.byte(TAB)
        for at in range(first, stop):  # not with commas: a spreadsheet reads 1,234 as one number
            self.out.field(self.edge_indexes[chunk.walk[at]], SPACE if at + 1 < stop else TAB)
        self.out.field(self.edge_indexes[chunk.edge[path]], NEWLINE)
        return path + 1

    def _vertices_cell(self, chunk: PathChunk, first: int, stop: int) -> None:
        """Write the vertices. If the cell turns out to hold a quote, write it again in quotes."""
        cell = self.out.size
        self._vertices(chunk, first, stop)
        for at in range(cell, self.out.size if self.may_have_quotes else cell):
            if self.out.data[at] == QUOTE:
                self.out.size = cell
                self.out.byte(QUOTE)
                self._vertices(chunk, first, stop)
                self.out.byte(QUOTE)
                break

    def _vertices(self, chunk: PathChunk, first: int, stop: int) -> None:
        self._start_cell(self.names, chunk.network.tail[chunk.walk[first]])
        for at in range(first, stop):
            self.out.byte(SPACE)
            self.out.name(self.names, chunk.network.head[chunk.walk[at]])

    def _start_cell(self, names: EscapedNames, number: int) -> None:
        """Write a cell's first name, after an apostrophe if a spreadsheet would run it."""
        if self.starts_formula[names.text[names.starts[number]]]:
            self.out.byte(APOSTROPHE)
        self.out.name(names, number)


class JsonlWriter(LineWriter):
    def __init__(self, batch: GraphBatch) -> None:
        LineWriter.__init__(self, batch)
        self.names = escaped_vertex_names(batch, _escape_for_json)
        self.graph_names = escaped_names(batch.graph_names, _escape_for_json)
        self.is_cyclic = bytes([facts.is_cyclic for facts in batch.facts])

    def write(self, chunk: PathChunk, path: int) -> int:
        first = chunk.edges_offset(path)
        stop = first + chunk.length[path]
        self._integer(b'{"graph_index": ', self.graph_indexes[self.graph])
        self._string(b', "graph": ', self.graph_names, self.graph)
        self.out.text(b', "excess": ')
        self.out.amount(chunk.excess[path], self.scales[self.graph])
        self._integer(b', "length": ', chunk.length[path])
        self._string(b', "vertices": [', self.names, chunk.start[path])
        for at in range(first, stop):
            self._string(b", ", self.names, chunk.network.head[chunk.walk[at]])
        self._integer(b'], "edges": [', self.edge_indexes[chunk.walk[first]])
        for at in range(first + 1, stop):
            self._integer(b", ", self.edge_indexes[chunk.walk[at]])
        self._integer(b'], "representative_edge": ', self.edge_indexes[chunk.edge[path]])
        if chunk.circular[path]:
            self.out.text(b', "circular": true')
        elif self.is_cyclic[self.graph]:
            self.out.text(b', "circular": false')
        self.out.text(b"}\n")
        return path + 1

    def _integer(self, prefix: bytes, value: int) -> None:
        self.out.text(prefix)
        self.out.integer(value)

    def _string(self, prefix: bytes, names: EscapedNames, number: int) -> None:
        self.out.text(prefix)
        self.out.byte(QUOTE)
        self.out.name_field(names, number, QUOTE)


def _escape_for_json(name: str) -> str:
    return dumps(name).removeprefix('"').removesuffix('"')


TSV = Format(lambda asked: TsvWriter(asked.batch).jobs(asked.chunks), "\t".join(COLUMNS) + "\n")
JSONL = Format(lambda asked: JsonlWriter(asked.batch).jobs(asked.chunks))
