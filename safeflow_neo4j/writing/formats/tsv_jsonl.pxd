from ...engine.path_chunk cimport PathChunk
from ..line_writer cimport LineWriter
from ..escaped_names cimport EscapedNames

cdef int SPACE, TAB, NEWLINE, QUOTE, APOSTROPHE


cdef class TsvWriter(LineWriter):
    cdef EscapedNames names, graph_names
    cdef bint may_have_quotes
    cdef unsigned char[::1] starts_formula

    cdef int write(self, PathChunk chunk, int path) except -1 nogil
    cdef int _vertices_cell(self, PathChunk chunk, int first, int stop) except -1 nogil
    cdef int _vertices(self, PathChunk chunk, int first, int stop) except -1 nogil
    cdef int _start_cell(self, EscapedNames names, int number) except -1 nogil


cdef class JsonlWriter(LineWriter):
    cdef EscapedNames names, graph_names
    cdef const unsigned char[::1] is_cyclic

    cdef int write(self, PathChunk chunk, int path) except -1 nogil
    cdef int _integer(self, const char* prefix, long long value) except -1 nogil
    cdef int _string(self, const char* prefix, EscapedNames names, int number) except -1 nogil
