"""The `gtf` and `bed` formats: safe paths as partial transcripts, for a genome browser."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from ...base.errors import InputError
from ...engine.path_chunk import PathChunk
from ...graphs.batch import GraphBatch
from ..buffer import Buffer
from ..exons import Exons

TAB, COMMA, NEWLINE = b"\t,\n"
MAX_BED_SCORE = 1000
UNESCAPED = " !#$&'()*+,/:<=>?@[]^{|}"
ESCAPED = re.compile(f"[^\\w.~{re.escape(UNESCAPED)}-]", re.ASCII)


def transcript_blocks(
    batch: GraphBatch, chunks: Iterable[PathChunk], format: str, exons: Exons
) -> Iterator[bytes]:
    writer = TranscriptWriter(batch, exons, format == "bed")
    for chunk in chunks:
        path = 0
        while path < chunk.count:
            path = writer.write(chunk, path)
            yield writer.out.take()


class TranscriptWriter:
    def __init__(self, batch: GraphBatch, exons: Exons, is_bed: bool) -> None:
        self.out, self.exons, self.is_bed = Buffer(), exons, is_bed
        self.vertex_starts, self.scales = batch.vertex_starts, batch.scales
        self.graph_indexes, self.graph_names = batch.graph_indexes, batch.graph_names
        self.genes = batch.genes
        self.graphs_opened = self.number = self.index = self.scale = 0
        self.label = b""

    def write(self, chunk: PathChunk, path: int) -> int:
        """Write from `path` on until there is enough to flush; return the first path left."""
        while path < chunk.count and not self.out.is_full():
            while chunk.start[path] >= self.vertex_starts[self.graphs_opened]:
                self._open_graph()
            try:
                self.exons.gather(chunk, path)
            except InputError as error:
                name = self.graph_names[self.graphs_opened - 1]
                raise InputError(f"graph {self.index} ({name[:80]}): {error}") from None
            if self.exons.count and self.is_bed:
                self._bed(chunk.excess[path])
            elif self.exons.count:
                self._gtf(chunk.excess[path])
            self.number += 1
            path += 1
        return path

    def _open_graph(self) -> None:
        graph = self.graphs_opened
        self.index, self.scale = self.graph_indexes[graph], self.scales[graph]
        name = self.graph_names[graph]
        if self.is_bed:
            name = f"{name}|" if graph in self.genes else ""
        # GTF has no escapes of its own, so what would end a value is encoded as in GFF3.
        name = quote(name, safe=UNESCAPED) if ESCAPED.search(name) else name
        self.label = (name.replace(" ", "%20") if self.is_bed else name).encode()
        self.graphs_opened += 1
        self.number = 0

    def _gtf(self, excess: int) -> None:
        out, exons = self.out, self.exons
        self._feature(b"\tsafeflow\ttranscript\t", exons.starts[0], exons.ends[exons.count - 1])
        shared = out.size
        out.amount(excess, self.scale)
        out.byte(TAB)
        out.byte(exons.strand)
        out.text(b'\t.\tgene_id "graph')
        out.integer(self.index)
        out.text(b'"; transcript_id "')
        self._name()
        out.text(b'"; gene_name "')
        out.text(self.label)
        out.text(b'"; excess "')
        out.amount(excess, self.scale)
        out.text(b'";\n')
        stop = out.size
        for exon in range(exons.count):
            self._feature(b"\tsafeflow\texon\t", exons.starts[exon], exons.ends[exon])
            out.again(shared, stop)

    def _feature(self, kind: bytes, start: int, end: int) -> None:
        self.out.text(self.exons.chromosome)
        self.out.text(kind)
        self.out.field(start, TAB)
        self.out.field(end, TAB)

    def _bed(self, excess: int) -> None:
        out, exons = self.out, self.exons
        start, last = exons.starts[0] - 1, exons.count - 1
        self._feature(b"\t", start, exons.ends[last])
        out.text(self.label)
        self._name()
        out.byte(TAB)
        out.field(min(self._rounded(excess), MAX_BED_SCORE), TAB)
        out.byte(exons.strand)
        out.byte(TAB)
        out.field(start, TAB)  # the thick part is empty, since no coding region is known
        out.field(start, TAB)
        out.field(0, TAB)
        out.field(exons.count, TAB)
        for exon in range(exons.count):
            out.field(exons.ends[exon] - exons.starts[exon] + 1, COMMA if exon < last else TAB)
        for exon in range(exons.count):
            out.field(exons.starts[exon] - 1 - start, COMMA if exon < last else NEWLINE)

    def _rounded(self, units: int) -> int:
        """Round half to even."""
        whole, twice_the_rest = units // self.scale, 2 * (units % self.scale)
        return whole + (twice_the_rest + whole % 2 > self.scale)

    def _name(self) -> None:
        self.out.text(b"graph")
        self.out.integer(self.index)
        self.out.text(b".path")
        self.out.integer(self.number)
