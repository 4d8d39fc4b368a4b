from ..engine.enumerator cimport Enumerator
from ..engine.path_chunk cimport Found
from .buffer cimport Buffer


cdef class Lines:
    cdef Buffer out
    cdef const int[::1] vertex_starts
    cdef const long long[::1] indexes, scales
    cdef int graph
    cdef bint is_small

    cdef int open_graph(self) except -1 nogil
    cdef int write(self, Found found, int path) except -1 nogil
    cdef int _unlocked(self, Found found, int path, Enumerator filler) except -1
    cdef int _reach(self, int graph) except -1 nogil
