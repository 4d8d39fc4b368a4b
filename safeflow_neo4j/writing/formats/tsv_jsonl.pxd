cimport cython

from ...engine.path_chunk cimport Found
from ..line_writer cimport Lines
from ..escaped_names cimport Texts

cdef int BETWEEN_VERTICES, BETWEEN_EDGES, END, NEWLINE, QUOTE, APOSTROPHE


cdef class RowLines(Lines):
    cdef bint has_quotes
    cdef const int[::1] edge_indexes
    cdef Texts words, names, graph_names
    cdef unsigned char[::1] is_cyclic, starts_formula

    @cython.locals(first=int, stop=int, at=int)
    cdef int write(self, Found found, int path) except -1 nogil
    @cython.locals(at=cython.longlong)
    cdef int _vertices(self, Found found, int first, int stop) except -1 nogil
    cdef int _names(self, Found found, int first, int stop) except -1 nogil
    cdef int _opening(self, Texts texts, int number) except -1 nogil
