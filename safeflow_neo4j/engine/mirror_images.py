"""Where the two strands of a graph meet, every walk is found twice. This keeps one of the two."""

from ..graphs.arrays import NONE, Ints, int32s
from ..graphs.batch import GraphBatch
from .path_chunk import PathChunk


class MirrorImages:
    """Of a walk and its mirror image, keeps the one whose vertex names sort first.

    The choice therefore does not depend on the order of the input.
    """

    def __init__(self, batch: GraphBatch) -> None:
        assert batch.assembly
        self.names, self.name_starts = batch.name_text, batch.name_starts
        self.mirror = int32s(batch.vertex_count, NONE)
        self._pair_strands(batch.assembly.segments, int32s(batch.vertex_count, NONE))

    def _pair_strands(self, segments: Ints, first_strand: Ints) -> None:
        for vertex in range(len(segments)):
            other = first_strand[segments[vertex]]
            first_strand[segments[vertex]] = vertex
            if other != NONE:
                self.mirror[vertex], self.mirror[other] = other, vertex

    def one_of_each(self, chunk: PathChunk) -> PathChunk:
        kept, previous = PathChunk(chunk.network), NONE
        for path in range(chunk.count):
            if self.mirror[chunk.start[path]] == NONE or self._comes_first(chunk, path):
                if chunk.circular[path]:
                    self._rotate(chunk, path)
                kept.add_copy(chunk, path, previous)
                previous = path
        return kept

    def _comes_first(self, chunk: PathChunk, path: int) -> bool:
        """Tell whether a walk sorts before its mirror image, or is its own mirror image."""
        start, end = chunk.start[path], chunk.end[path]
        if start != self.mirror[end] and not chunk.circular[path]:
            return self._is_before(start, self.mirror[end])
        first = chunk.edges_offset(path)
        last, network = first + chunk.length[path] - 1, chunk.network
        if chunk.circular[path]:  # a circle has no start, so its least name decides
            least, least_mirrored = start, self.mirror[start]
            for at in range(first, last):
                vertex = network.head[chunk.walk[at]]
                if self._is_before(vertex, least):
                    least = vertex
                if self._is_before(self.mirror[vertex], least_mirrored):
                    least_mirrored = self.mirror[vertex]
            return not self._is_before(least_mirrored, least)
        for step in range(chunk.length[path]):
            vertex = network.head[chunk.walk[first + step]]
            mirrored = self.mirror[network.tail[chunk.walk[last - step]]]
            if vertex != mirrored:
                return self._is_before(vertex, mirrored)
        return True

    def _rotate(self, chunk: PathChunk, circle: int) -> None:
        """Start a circle at an edge of least flow: the one whose tail's name sorts first."""
        network, first = chunk.network, chunk.edges_offset(circle)
        for at in range(first, first + chunk.length[circle]):
            edge = chunk.walk[at]
            is_least = network.flow[edge] == network.flow[chunk.edge[circle]]
            if is_least and self._is_before(network.tail[edge], chunk.start[circle]):
                chunk.edge[circle] = edge
                chunk.start[circle] = chunk.end[circle] = network.tail[edge]

    def _is_before(self, vertex: int, other: int) -> bool:
        at, other_at = self.name_starts[vertex], self.name_starts[other]
        while vertex != other and self.names[at] == self.names[other_at]:
            at += 1
            other_at += 1
        return self.names[at] < self.names[other_at]
