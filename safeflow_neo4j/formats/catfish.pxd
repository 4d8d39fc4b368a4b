cimport cython
from ..graphs.builder cimport BatchBuilder
from ..graphs.edge_list cimport EdgeList

cdef int NEWLINE, SPACE, HASH, POINT, ZERO, NINE, MAX_DIGITS, KEPT_FIELDS

@cython.final
cdef class CatfishScanner:
    cdef BatchBuilder builder
    cdef EdgeList graph
    cdef list batches
    cdef str label, name, remark
    cdef bint numbered, counted
    cdef long long line_number
    cdef int field_count
    cdef int[::1] starts, stops

    @cython.locals(at=int, start=int)
    cpdef list scan(self, bytes block)
    cdef int _split(self, bytes block, int at) except -1
    cdef int _comment(self, str text) except -1
    cdef int _count_line(self, str text) except -1
    @cython.locals(digits=cython.longlong, places=int, byte=int)
    cdef int _edge(self, bytes block) except -1
    cdef bint _has_body(self) except -1
    cdef int _next_graph(self, str name) except -1
