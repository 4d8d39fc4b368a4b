cimport cython

from ...engine.path_chunk cimport PathChunk
from ..line_writer cimport LineWriter
from ..escaped_names cimport EscapedNames

cdef int BETWEEN_VERTICES, BETWEEN_EDGES, END, NEWLINE, QUOTE, APOSTROPHE


cdef class RowWriter(LineWriter):
    cdef bint has_quotes
    cdef const int[::1] edge_indexes
    cdef EscapedNames words, names, graph_names
    cdef unsigned char[::1] is_cyclic, starts_formula

    @cython.locals(first=int, stop=int, at=int)
    cdef int write(self, PathChunk chunk, int path) except -1 nogil
    @cython.locals(at=cython.longlong)
    cdef int _vertices(self, PathChunk chunk, int first, int stop) except -1 nogil
    cdef int _names(self, PathChunk chunk, int first, int stop) except -1 nogil
    cdef int _opening(self, EscapedNames texts, int number) except -1 nogil
