from ...engine.path_chunk cimport Found
from ..line_writer cimport Lines
from ..escaped_names cimport Texts

cdef int SPACE, TAB, NEWLINE, COLON


cdef class TextLines(Lines):
    cdef bint is_concise, is_optimal
    cdef Texts names, graph_names, words

    cdef int open_graph(self) except -1 nogil
    cdef int write(self, Found found, int path) except -1 nogil
    cdef int _carrier(self, Found found, int path, int stop) except -1 nogil
    cdef int _ends(self, Found found, int path) except -1 nogil
    cdef int _walk(self, Found found, int offset, int length, int end) except -1 nogil
    cdef int _excess(self, long long units, int end) except -1 nogil
