from ..engine.enumerator cimport Enumerator
from ..engine.path_chunk cimport PathChunk
from .buffer cimport Buffer


cdef class LineWriter:
    cdef Buffer out
    cdef const int[::1] vertex_starts
    cdef const long long[::1] indexes, scales
    cdef int graph
    cdef bint is_small

    cdef int open_graph(self) except -1 nogil
    cdef int write(self, PathChunk chunk, int path) except -1 nogil
    cdef int _unlocked(self, PathChunk chunk, int path, Enumerator filler) except -1
    cdef int _reach(self, int graph) except -1 nogil
