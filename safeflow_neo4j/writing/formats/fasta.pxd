cimport cython

from ...engine.path_chunk cimport PathChunk
from ..buffer cimport Buffer
from ..escaped_names cimport EscapedNames

cdef int UNKNOWN_OVERLAP, NEWLINE, COMMA, MINUS
cdef bytes COMPLEMENTS


@cython.final
cdef class Contigs:
    cdef readonly Buffer out
    cdef const int[::1] segments, overlaps
    cdef list sequences
    cdef EscapedNames names
    cdef unsigned char[::1] is_seen
    cdef long long index, scale, walks, lone

    cpdef int add_walk(self, PathChunk chunk, int path) except -1
    cpdef int add_unless_seen(self, int vertex, long long throughput) except -1
    cdef int _open_header(self, bytes kind, long long number, long long excess) except -1
    cdef int _name(self, int vertex, bint with_sign) except -1
    @cython.locals(left=Py_ssize_t, at=Py_ssize_t)
    cdef Py_ssize_t _spell(self, int vertex, int skipped) except -1
    cdef bytes _forward(self, int vertex)
