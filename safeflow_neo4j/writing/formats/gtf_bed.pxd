from libc.stdint cimport int64_t

from ...engine.path_chunk cimport PathChunk
from ..exons cimport Exons
from ..line_writer cimport LineWriter

cdef int TAB, COMMA, NEWLINE, MAX_BED_SCORE


cdef class TranscriptWriter(LineWriter):
    cdef Exons exons
    cdef bint is_bed, has_support
    cdef object graph_names, facts
    cdef bytes gene_name
    cdef long long path_number

    cdef int consume(self, PathChunk chunk) except -1 with gil
    cdef int open_graph(self) except -1 with gil
    cdef int write(self, PathChunk chunk, int path) except -1 with gil
    cdef int _gtf(self, long long excess) except -1
    cdef int _feature(self, bytes kind, long long start, long long end) except -1
    cdef int _bed(self, long long excess) except -1
    cdef int _transcript_id(self) except -1


cdef int64_t _rounded(long long units, long long scale) except -1
