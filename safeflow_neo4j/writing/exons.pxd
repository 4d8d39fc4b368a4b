cimport cython

from ..engine.path_chunk cimport PathChunk
from ..graphs.genome.coordinates cimport Coordinates

cdef int NONE, DUMMY


@cython.final
cdef class Exons:
    cdef object batch
    cdef Coordinates coordinates
    cdef bytes chromosome, default_chromosome
    cdef int strand, default_strand, count, reference
    cdef long long[::1] starts, ends

    cdef int load(self, PathChunk chunk, int path) except -1
    cdef int _add(self, int vertex) except -1
    cdef int _set_reference(self, int vertex) except -1
    cdef int _sort(self) except -1
    cdef int _swap(self, int one, int other) except -1
    cdef int _merge(self) except -1
    cdef _bad_coordinates(self, int vertex)
