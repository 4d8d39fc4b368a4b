cimport cython
from ...engine.found cimport Found
from ..buffer cimport Buffer

cdef int SPACE, TAB, NEWLINE, COLON

@cython.final
cdef class LineWriter:
    cdef list graph_indexes, graph_names, scales
    cdef str layout
    cdef bytes names
    cdef const long long[::1] name_starts
    cdef const int[::1] vertex_starts
    cdef readonly Buffer out
    cdef long long scale
    cdef int graphs_opened

    cpdef int write(self, Found found, int path) except -1
    cdef int _open_graph(self) except -1
    cdef int _path(self, Found found, int path) except -1
    cdef int _carrier(self, Found found, int path, int stop) except -1
    cdef int _ends(self, Found found, int path) except -1
    cdef int _walk(self, Found found, int offset, int length, int end) except -1
    cdef int _vertex(self, int vertex, int end) except -1
    cdef int _excess(self, long long units, int end) except -1
