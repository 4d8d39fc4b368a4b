"""The `tsv` and `jsonl` formats: one line for each safe path."""

from json import dumps

from ...base.quoting import FORMULA_STARTS, quoted, text_cell, tsv_line
from ...engine.path_chunk import PathChunk
from ...graphs.arrays import uint8s
from ...graphs.batch import GraphBatch
from ..escaped_names import PLAIN_BYTES, EscapedNames, escaped_names, escaped_vertex_names
from ..line_writer import LineWriter

COLUMNS = ("graph_index", "graph", "excess", "length", "vertices", "edges", "representative_edge")
TSV_HEADER = tsv_line(COLUMNS)

# What comes before each column, between vertices, between edges, and at the three kinds of end.
# A spreadsheet would take 1,234 for one number, so in TSV spaces part the edges.
TSV_WORDS = ["", *["\t"] * 6, " ", " ", "", "", ""]
JSON_WORDS = [
    *('{"graph_index": ', ', "graph": "', '", "excess": ', ', "length": ', ', "vertices": ["'),
    *('"], "edges": [', '], "representative_edge": ', '", "', ", "),
    *("}", ', "circular": false}', ', "circular": true}'),
]
BETWEEN_VERTICES, BETWEEN_EDGES, END = 7, 8, 9
NEWLINE, QUOTE, APOSTROPHE = b"\n\"'"


class RowWriter(LineWriter):
    def __init__(self, batch: GraphBatch, is_tsv: bool) -> None:
        LineWriter.__init__(self, batch)
        self.edge_indexes = batch.edge_indexes
        self.words = escaped_names(TSV_WORDS if is_tsv else JSON_WORDS)
        self.names = escaped_vertex_names(batch, _in_tsv if is_tsv else _in_json)
        self.graph_names = escaped_names(batch.graph_names, text_cell if is_tsv else _in_json)
        self.has_quotes = is_tsv and bool(batch.name_text.translate(None, PLAIN_BYTES))
        self.is_cyclic, self.starts_formula = uint8s(len(batch.scales)), uint8s(256)
        for graph in batch.cyclic:
            self.is_cyclic[graph] = True
        for start in FORMULA_STARTS if is_tsv else ():
            self.starts_formula[ord(start)] = True

    def write(self, chunk: PathChunk, path: int) -> int:
        first = chunk.spell(path)
        stop = first + chunk.length[path]
        self.out.item(self.words, 0)
        self.out.integer(self.indexes[self.graph])
        self.out.item(self.words, 1)
        self._opening(self.graph_names, self.graph)
        self.out.item(self.words, 2)
        self.out.amount(chunk.excess[path], self.scales[self.graph])
        self.out.item(self.words, 3)
        self.out.integer(chunk.length[path])
        self.out.item(self.words, 4)
        self._vertices(chunk, first, stop)
        for at in range(first, stop):
            self.out.item(self.words, 5 if at == first else BETWEEN_EDGES)
            self.out.integer(self.edge_indexes[chunk.walk[at]])
        self.out.item(self.words, 6)
        self.out.integer(self.edge_indexes[chunk.edge[path]])
        self.out.item(self.words, END + self.is_cyclic[self.graph] + chunk.circular[path])
        self.out.byte(NEWLINE)
        return path + 1

    def _vertices(self, chunk: PathChunk, first: int, stop: int) -> None:
        """A cell that turns out to hold a quote is written again, within quotes."""
        cell = self.out.size
        self._names(chunk, first, stop)
        for at in range(cell, self.out.size if self.has_quotes else cell):
            if self.out.data[at] == QUOTE:
                self.out.size = cell
                self.out.byte(QUOTE)
                self._names(chunk, first, stop)
                self.out.byte(QUOTE)
                break

    def _names(self, chunk: PathChunk, first: int, stop: int) -> None:
        self._opening(self.names, chunk.network.tail[chunk.walk[first]])
        for at in range(first, stop):
            self.out.item(self.words, BETWEEN_VERTICES)
            self.out.item(self.names, chunk.network.head[chunk.walk[at]])

    def _opening(self, texts: EscapedNames, number: int) -> None:
        """Write the name with which a cell begins."""
        if self.starts_formula[texts.text[texts.starts[number]]]:
            self.out.byte(APOSTROPHE)
        self.out.item(texts, number)


def _in_tsv(name: str) -> str:
    return quoted(name).replace('"', '""')


def _in_json(name: str) -> str:
    return dumps(name).removeprefix('"').removesuffix('"')
