"""The `gtf` and `bed` formats: safe paths as partial transcripts, for a genome browser."""

import re
from collections.abc import Iterable
from functools import partial
from urllib.parse import quote

from ...base.errors import InputError
from ...engine.path_chunk import PathChunk
from ...graphs.batch import GraphBatch
from ..chain_order import chains_by_position
from ..exons import Exons
from ..line_writer import LineWriter
from ..output_format import Format, Request
from ..writer_thread import Job

TAB, COMMA, NEWLINE = b"\t,\n"
MAX_BED_SCORE = 1000
UNESCAPED = " !#$&'()*+,/:<=>?@[]^{|}"
ESCAPED = re.compile(f"[^\\w.~{re.escape(UNESCAPED)}-]", re.ASCII)


class TranscriptWriter(LineWriter):
    """Writes each path as a transcript. Unlike the other line writers, this one needs the GIL."""

    def __init__(self, batch: GraphBatch, exons: Exons, is_bed: bool) -> None:
        LineWriter.__init__(self, batch, bytes_per_edge=0)  # with the GIL, growing costs no wait
        self.exons, self.is_bed = exons, is_bed
        self.graph_names, self.facts = batch.graph_names, batch.facts
        self.gene_name, self.path_number, self.has_support = b"", 0, False

    def consume(self, chunk: PathChunk) -> None:
        """Take the GIL once for many paths, and name the graph in any error."""
        try:
            LineWriter.consume(self, chunk)
        except InputError as error:
            index, name = self.graph_indexes[self.graph], self.graph_names[self.graph]
            raise InputError(f"graph {index} ({name[:80]}): {error}") from None

    def open_graph(self) -> None:
        name = self.graph_names[self.graph]
        if self.is_bed:
            name = f"{name}|" if self.facts[self.graph].genes else ""
        # GTF has no escapes, so a character that would end a value is encoded as in GFF3.
        name = quote(name, safe=UNESCAPED) if ESCAPED.search(name) else name
        self.gene_name = (name.replace(" ", "%20") if self.is_bed else name).encode()
        self.path_number, self.has_support = 0, self.facts[self.graph].is_unfolded

    def write(self, chunk: PathChunk, path: int) -> int:
        self.exons.load(chunk, path)
        if self.exons.count and self.is_bed:
            self._bed(chunk.excess[path])
        elif self.exons.count:
            self._gtf(chunk.excess[path])
        self.path_number += 1
        return path + 1

    def _gtf(self, excess: int) -> None:
        out, exons = self.out, self.exons
        self._feature(b"\tsafeflow\ttranscript\t", exons.starts[0], exons.ends[exons.count - 1])
        shared = out.size  # from here on, each exon's line is the same as the transcript's
        self.write_excess(excess, TAB)
        out.byte(exons.strand)
        out.text(b'\t.\tgene_id "graph')
        out.integer(self.graph_indexes[self.graph])
        out.text(b'"; transcript_id "')
        self._transcript_id()
        out.text(b'"; gene_name "')
        out.text(self.gene_name)
        out.text(b'"; excess "')
        out.amount(excess, self.scales[self.graph])
        if self.has_support:
            out.text(b'"; support "')
            out.amount(excess, self.scales[self.graph])
        out.text(b'";\n')
        stop = out.size
        for exon in range(exons.count):
            self._feature(b"\tsafeflow\texon\t", exons.starts[exon], exons.ends[exon])
            out.repeat(shared, stop)

    def _feature(self, kind: bytes, start: int, end: int) -> None:
        self.out.text(self.exons.chromosome)
        self.out.text(kind)
        self.out.field(start, TAB)
        self.out.field(end, TAB)

    def _bed(self, excess: int) -> None:
        out, exons = self.out, self.exons
        start, last = exons.starts[0] - 1, exons.count - 1
        self._feature(b"\t", start, exons.ends[last])
        out.text(self.gene_name)
        self._transcript_id()
        out.byte(TAB)
        out.field(min(_rounded(excess, self.scales[self.graph]), MAX_BED_SCORE), TAB)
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

    def _transcript_id(self) -> None:
        self.out.text(b"graph")
        self.out.integer(self.graph_indexes[self.graph])
        self.out.text(b".path")
        self.out.integer(self.path_number)


def _rounded(units: int, scale: int) -> int:
    """Round `units / scale` to a whole number, and a half to the even one."""
    if scale < 0:  # see `Units.code`
        for _ in range(-scale):
            units = 10 * min(units, MAX_BED_SCORE)
        return units
    whole = units // scale
    return whole + (2 * (units % scale) + whole % 2 > scale)


def _jobs(is_bed: bool, asked: Request) -> Iterable[Job]:
    exons = Exons(asked.batch, asked.chromosome, asked.strand)
    return TranscriptWriter(asked.batch, exons, is_bed).jobs(asked.chunks)


BED = Format(partial(_jobs, True), options=("chromosome", "strand"), needs_gil=True)
GTF = BED._replace(jobs=partial(_jobs, False), finished=chains_by_position)
