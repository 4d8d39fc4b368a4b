"""The exons of a safe path, from its vertices' coordinates."""

import re

from ..base.errors import InputError
from ..engine.path_chunk import PathChunk
from ..graphs.arrays import NONE, int64s
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import DUMMY


class Exons:
    """The exons of one path at a time, from left to right. Vertices that touch form one exon.

    The arguments `chromosome` and `strand` apply to vertices whose names lack them. `reference` is
    the vertex from which the current chromosome and strand were taken.
    """

    def __init__(self, batch: GraphBatch, chromosome: str | None, strand: str | None) -> None:
        if chromosome is not None and not re.fullmatch(r"\w[\w.|*:-]*", chromosome):
            raise InputError(f"{chromosome!r} cannot name a chromosome")
        if strand is not None and strand not in ("+", "-", "."):
            raise InputError(f"the strand {strand!r} is not one of + - .")
        self.default_chromosome = (chromosome or "").encode()
        self.default_strand = ord(strand or ".")
        self.chromosome, self.strand = b"", 0
        self.batch, self.coordinates = batch, Coordinates(batch)
        self.starts, self.ends = int64s(0), int64s(0)
        self.count, self.reference = 0, NONE

    def load(self, chunk: PathChunk, path: int) -> None:
        first, length = chunk.edges_offset(path), chunk.length[path]
        if length >= len(self.starts):
            self.starts, self.ends = int64s(2 * length + 1), int64s(2 * length + 1)
        self.count = 0
        self._add(chunk.start[path])
        for at in range(first, first + length):
            self._add(chunk.network.head[chunk.walk[at]])
        if self.count:
            self._sort()
            self._merge()

    def _add(self, vertex: int) -> None:
        coordinates = self.coordinates
        if coordinates.end[vertex] != DUMMY:
            if coordinates.end[vertex] == NONE or coordinates.start[vertex] < 1:
                raise self._bad_coordinates(vertex)
            if self.reference == NONE or not coordinates.lie_alike(self.reference, vertex):
                self._set_reference(vertex)
            self.starts[self.count] = coordinates.start[vertex]
            self.ends[self.count] = coordinates.end[vertex]
            self.count += 1

    def _set_reference(self, vertex: int) -> None:
        coordinates = self.coordinates
        chromosome = coordinates.chromosome(vertex) or self.default_chromosome
        strand = coordinates.strand[vertex] or self.default_strand
        if not chromosome:
            raise InputError("its vertices name no chromosome; give one with --chromosome")
        if self.count and (chromosome != self.chromosome or strand != self.strand):
            raise InputError("a safe path lies on several chromosomes or strands")
        self.chromosome, self.strand, self.reference = chromosome, strand, vertex

    def _sort(self) -> None:
        """Reverse a leftward path, then sort by insertion: linear time if the path runs one way."""
        last = self.count - 1
        for at in range(self.count // 2 if self.starts[0] > self.starts[last] else 0):
            self._swap(at, last - at)
        for piece in range(self.count):
            at = piece
            while at and self.starts[at - 1] > self.starts[at]:
                self._swap(at - 1, at)
                at -= 1

    def _swap(self, one: int, other: int) -> None:
        self.starts[one], self.starts[other] = self.starts[other], self.starts[one]
        self.ends[one], self.ends[other] = self.ends[other], self.ends[one]

    def _merge(self) -> None:
        last = 0
        for piece in range(1, self.count):
            if self.starts[piece] > self.ends[last] + 1:
                last += 1
                self.starts[last], self.ends[last] = self.starts[piece], self.ends[piece]
            self.ends[last] = max(self.ends[last], self.ends[piece])
        self.count = last + 1

    def _bad_coordinates(self, vertex: int) -> InputError:
        [name] = self.batch.vertex_names(vertex, vertex + 1)
        if self.coordinates.end[vertex] != NONE:
            return InputError(f"the vertex {name} starts before base 1; coordinates count from 1")
        return InputError(
            f"the vertex {name[:80]!r} has no coordinates; this format needs names like"
            " (100,250) or chr1:100-250"
        )
