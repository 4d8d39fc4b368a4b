cimport cython

from ..engine.path_chunk cimport PathChunk
from ..graphs.genome.coordinates cimport Coordinates

cdef int NONE, DUMMY


@cython.final
cdef class Exons:
    cdef object batch
    cdef Coordinates coordinates
    cdef bytes chromosome, given_chromosome
    cdef int strand, given_strand, count, model
    cdef long long[::1] starts, ends

    cdef int gather(self, PathChunk chunk, int path) except -1
    cdef int _add(self, int vertex) except -1
    cdef int _move_to(self, int vertex) except -1
    @cython.locals(last=int, at=int)
    cdef int _sort(self) except -1
    cdef int _swap(self, int one, int other) except -1
    @cython.locals(last=int)
    cdef int _merge(self) except -1
    cdef _not_placed(self, int vertex)
