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
    cdef readonly dict breaks
    cdef set parts
    cdef object notes
    cdef EscapedNames names
    cdef unsigned char[::1] is_used
    cdef long long index, scale, walk_count, segment_count

    @cython.locals(first=Py_ssize_t, start=Py_ssize_t, stop=Py_ssize_t, at=Py_ssize_t, tail=int, head=int, vertex=int)
    cpdef int add_walk(self, PathChunk chunk, int path) except -1
    cdef int _add_part(self, PathChunk chunk, int path, int vertex, Py_ssize_t first, Py_ssize_t stop) except -1
    cdef int _add_contig(self, PathChunk chunk, int path, int vertex, Py_ssize_t first, Py_ssize_t stop, bint is_circle) except -1
    @cython.locals(before=bytes, after=bytes)
    cdef bint _can_spell(self, int tail, int head, int overlap) except -1
    cpdef int add_segment_if_unused(self, int vertex, long long throughput) except -1
    cdef int _open_header(self, bytes kind, long long number, long long excess) except -1
    cdef Py_ssize_t _spell(self, int vertex, int skipped) except -1
    cdef bytes _use_sequence(self, int vertex)
