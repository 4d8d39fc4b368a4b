cimport cython
from libc.stdint cimport int64_t

from ...engine.path_chunk cimport PathChunk
from ..buffer cimport Buffer
from ..exons cimport Exons

cdef int TAB, COMMA, NEWLINE, MAX_BED_SCORE


@cython.final
cdef class TranscriptWriter:
    cdef readonly Buffer out
    cdef Exons exons
    cdef bint is_bed
    cdef const int[::1] vertex_starts
    cdef list scales, graph_indexes, graph_names
    cdef object genes
    cdef int graphs_opened
    cdef long long number, index, scale
    cdef bytes label

    cpdef int write(self, PathChunk chunk, int path) except -1
    @cython.locals(name=str)
    cdef int _open_graph(self) except -1
    cdef int _gtf(self, long long excess) except -1
    cdef int _feature(self, bytes kind, long long start, long long end) except -1
    @cython.locals(start=cython.longlong, last=int)
    cdef int _bed(self, long long excess) except -1
    @cython.locals(whole=cython.longlong, twice_the_rest=cython.longlong)
    cdef int64_t _rounded(self, long long units) except -1
    cdef int _name(self) except -1
