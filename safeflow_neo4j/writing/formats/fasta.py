"""The `fasta` format: the sequences of an assembly graph's safe walks, as contigs."""

from collections.abc import Iterable, Iterator

from ...base.errors import InputError
from ...base.notes import Notes
from ...base.quoting import printable
from ...engine.path_chunk import PathChunk
from ...engine.search import Search
from ...graphs.arrays import uint8s
from ...graphs.assembly import COMPLEMENTS, UNKNOWN_OVERLAP, Assembly
from ...graphs.batch import GraphBatch
from ..buffer import Buffer
from ..escaped_names import escaped_vertex_names
from ..output_format import Format

NEWLINE, COMMA, MINUS = b"\n,-"


def fasta_blocks(batch: GraphBatch, chunks: Iterable[PathChunk], notes: Notes) -> Iterator[bytes]:
    """Yield FASTA text: a contig for each walk, and then one for each segment on no walk."""
    if batch.assembly is None or not any(batch.assembly.sequences):
        raise InputError(
            f"graph {batch.graph_indexes[0]} ({batch.graph_names[0][:80]}) has no sequences;"
            " --format fasta needs GFA or unitig FASTA in which the segments have their bases"
        )
    contigs = Contigs(batch, batch.assembly, notes)
    for chunk in chunks:
        for path in range(chunk.count):
            contigs.add_walk(chunk, path)
            if contigs.out.is_full():
                yield contigs.out.take()
    throughputs = batch.depths or Search().network(batch).throughput
    for vertex in range(batch.vertex_count):
        contigs.add_segment_if_unused(vertex, throughputs[vertex])
        if contigs.out.is_full():
            yield contigs.out.take()
    yield contigs.out.take()
    for ends, reason in contigs.breaks.items():
        notes.left_out("link", f"from the contigs, which break where {reason}", ends)
    notes.flush()


class Contigs:
    def __init__(self, batch: GraphBatch, assembly: Assembly, notes: Notes) -> None:
        self.out, self.notes = Buffer(), notes
        self.segments, self.overlaps, self.sequences = assembly
        self.names = escaped_vertex_names(batch, printable)
        self.index, self.scale = batch.graph_indexes[0], batch.facts[0].units.code()
        self.is_used = uint8s(batch.vertex_count)
        self.walk_count = self.segment_count = 0
        self.breaks: dict[str, str] = {}
        self.parts: set[tuple[int, ...]] = set()

    def add_walk(self, chunk: PathChunk, path: int) -> None:
        """Write a walk's contig, or one for each part between links that cannot be spelled."""
        first = start = chunk.edges_offset(path)
        stop = first + chunk.length[path]
        tail = vertex = chunk.start[path]
        for at in range(first, stop):
            head = chunk.network.head[chunk.walk[at]]
            if not self._can_spell(tail, head, self.overlaps[chunk.walk[at]]):
                self._add_part(chunk, path, vertex, start, at)
                start, vertex = at + 1, head
            tail = head
        if start == first:
            self._add_contig(chunk, path, vertex, first, stop, chunk.circular[path])
        else:
            self._add_part(chunk, path, vertex, start, stop)

    def _add_part(self, chunk: PathChunk, path: int, vertex: int, first: int, stop: int) -> None:
        """Write a part of a broken walk, unless it has no link or another walk had it too."""
        edges = tuple([chunk.walk[at] for at in range(first, stop)])
        if edges and edges not in self.parts:
            self.parts.add(edges)
            self._add_contig(chunk, path, vertex, first, stop, False)

    def _add_contig(
        self, chunk: PathChunk, path: int, vertex: int, first: int, stop: int, is_circle: int
    ) -> None:
        network = chunk.network
        self._open_header(b".path", self.walk_count, chunk.excess[path])
        self.walk_count += 1
        self.out.name(self.names, vertex)
        for at in range(first, stop):
            self.out.byte(COMMA)
            self.out.name(self.names, network.head[chunk.walk[at]])
        self.out.text(b" circular=true\n" if is_circle else b" circular=false\n")

        first_length = self._spell(vertex, 0)
        for at in range(first, stop):
            overlap = self.overlaps[chunk.walk[at]]
            if overlap < 0:
                self.out.text(b"N" * -overlap)
            self._spell(network.head[chunk.walk[at]], max(overlap, 0))
        if is_circle:  # a circle ends with its first segment again
            self.out.size -= first_length
        self.out.byte(NEWLINE)

    def add_segment_if_unused(self, vertex: int, throughput: int) -> None:
        is_unused = not self.is_used[self.segments[vertex]]
        if is_unused and not self._use_sequence(vertex):
            self.notes.left_out("segment", "with no bases", self.names.get(vertex))
        elif is_unused:
            self._open_header(b".segment", self.segment_count, throughput)
            self.segment_count += 1
            self.out.name(self.names, vertex)
            self.out.size -= 1  # whichever strand the vertex is, the forward one is written
            self.out.text(b"+ circular=false\n")
            self.out.text(self._use_sequence(vertex))
            self.out.byte(NEWLINE)

    def _open_header(self, kind: bytes, number: int, excess: int) -> None:
        self.out.text(b">graph")
        self.out.integer(self.index)
        self.out.text(kind)
        self.out.integer(number)
        self.out.text(b" excess=")
        self.out.amount(excess, self.scale)
        self.out.text(b" segments=")

    def _spell(self, vertex: int, skipped: int) -> int:
        """Write a vertex's bases, less the first `skipped`. Return its segment's whole length."""
        out, forward = self.out, self._use_sequence(vertex)
        if self.names.text[self.names.starts[vertex + 1] - 2] == MINUS:  # the name's last byte
            left = max(len(forward) - skipped, 0)
            out.make_room(left)
            for at in range(left):
                out.data[out.size + at] = COMPLEMENTS[forward[left - 1 - at]]
            out.size += left
        else:
            out.text(forward[skipped:])
        return len(forward)

    def _use_sequence(self, vertex: int) -> bytes:
        """Return the forward sequence of a vertex's segment, and mark the segment as used."""
        self.is_used[self.segments[vertex]] = True
        return self.sequences[self.segments[vertex]] or b""

    def _can_spell(self, tail: int, head: int, overlap: int) -> bool:
        """Return whether the link has one overlap that fits its segments, and record why not."""
        before, after = self.sequences[self.segments[tail]], self.sequences[self.segments[head]]
        if before is None or after is None:
            reason = "a segment's sequence is not given"
        elif overlap == UNKNOWN_OVERLAP:
            reason = "an overlap is not given, is given in two ways, or has insertions or deletions"
        elif overlap > min(len(before), len(after)):
            reason = "an overlap is longer than one of the two segments"
        else:
            return True
        self.breaks[f"from {self.names.get(tail)} to {self.names.get(head)}"] = reason
        return False


FASTA = Format(lambda asked: [fasta_blocks(*asked[:3])], needs_gil=True, needs_sequences=True)
