"""The `fasta` format: the sequences of an assembly graph's safe walks, as contigs."""

from collections.abc import Iterable, Iterator

from ...base.errors import InputError
from ...base.quoting import printable
from ...engine.path_chunk import PathChunk
from ...engine.search import Search
from ...graphs.arrays import uint8s
from ...graphs.assembly import COMPLEMENTS, UNKNOWN_OVERLAP, Assembly
from ...graphs.batch import GraphBatch
from ..buffer import Buffer
from ..escaped_names import escaped_vertex_names

NEWLINE, COMMA, MINUS = b"\n,-"


def fasta_blocks(batch: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[bytes]:
    """Yield each walk, and then each segment that lies on none."""
    if batch.assembly is None:
        raise InputError(
            f"graph {batch.graph_indexes[0]} ({batch.graph_names[0][:80]}) has no sequences;"
            " --format fasta needs GFA or unitig FASTA"
        )
    contigs = Contigs(batch, batch.assembly)
    for chunk in chunks:
        for path in range(chunk.count):
            contigs.add_walk(chunk, path)
            if contigs.out.is_full():
                yield contigs.out.take()
    throughputs = batch.depths or Search().network(batch).throughput
    for vertex in range(batch.vertex_count):
        contigs.add_unless_seen(vertex, throughputs[vertex])
        if contigs.out.is_full():
            yield contigs.out.take()
    yield contigs.out.take()


class Contigs:
    def __init__(self, batch: GraphBatch, assembly: Assembly) -> None:
        self.out = Buffer()
        self.segments, self.overlaps, self.sequences = assembly
        self.names = escaped_vertex_names(batch, printable)
        self.index, self.scale = batch.graph_indexes[0], batch.scales[0]
        self.is_seen = uint8s(batch.vertex_count)
        self.walks = self.lone = 0

    def add_walk(self, chunk: PathChunk, path: int) -> None:
        network, first = chunk.network, chunk.spell(path)
        stop, vertex = first + chunk.length[path], chunk.start[path]
        self._open_header(b".path", self.walks, chunk.excess[path])
        self.walks += 1
        self._name(vertex, True)
        for at in range(first, stop):
            self.out.byte(COMMA)
            self._name(network.head[chunk.walk[at]], True)
        self.out.text(b" circular=true\n" if chunk.circular[path] else b" circular=false\n")

        first_length = before = self._spell(vertex, 0)
        for at in range(first, stop):
            head, overlap = network.head[chunk.walk[at]], self.overlaps[chunk.walk[at]]
            if overlap == UNKNOWN_OVERLAP:
                cause = "is not given, is given in two ways, or has insertions or deletions"
                raise self._cannot_spell(vertex, head, cause)
            if overlap < 0:
                self.out.text(b"N" * -overlap)
            after = self._spell(head, max(overlap, 0))
            if overlap > min(before, after):
                raise self._cannot_spell(vertex, head, "is longer than one of the two")
            vertex, before = head, after
        if chunk.circular[path]:  # its first segment is there again at its end
            self.out.size -= first_length
        self.out.byte(NEWLINE)

    def add_unless_seen(self, vertex: int, throughput: int) -> None:
        if not self.is_seen[self.segments[vertex]]:
            self._open_header(b".segment", self.lone, throughput)
            self.lone += 1
            self._name(vertex, False)
            self.out.text(b"+ circular=false\n")
            self.out.text(self._forward(vertex))
            self.out.byte(NEWLINE)

    def _open_header(self, kind: bytes, number: int, excess: int) -> None:
        self.out.text(b">graph")
        self.out.integer(self.index)
        self.out.text(kind)
        self.out.integer(number)
        self.out.text(b" excess=")
        self.out.amount(excess, self.scale)
        self.out.text(b" segments=")

    def _name(self, vertex: int, with_sign: bool) -> None:
        self.out.item(self.names, vertex)
        self.out.size -= not with_sign

    def _spell(self, vertex: int, skipped: int) -> int:
        """Write a strand but for its first bases, and return its whole length."""
        out, forward = self.out, self._forward(vertex)
        left = max(len(forward) - skipped, 0)
        if self.names.text[self.names.starts[vertex + 1] - 2] == MINUS:
            out.make_room(left)
            for at in range(left):
                out.data[out.size + at] = COMPLEMENTS[forward[left - 1 - at]]
            out.size += left
        else:
            out.part(forward, len(forward) - left, len(forward))
        return len(forward)

    def _forward(self, vertex: int) -> bytes:
        self.is_seen[self.segments[vertex]] = True
        if forward := self.sequences[self.segments[vertex]]:
            return forward
        raise InputError(
            f"the segment of {self.names.get(vertex)} has no sequence, which --format fasta needs"
        )

    def _cannot_spell(self, tail: int, head: int, cause: str) -> InputError:
        ends = f"from {self.names.get(tail)} to {self.names.get(head)}"
        return InputError(f"the link {ends} cannot be spelled: its overlap {cause}")
