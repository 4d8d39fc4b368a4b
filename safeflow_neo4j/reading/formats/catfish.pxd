cimport cython
from ...graphs.collector cimport Collector
from ...graphs.edge_list cimport EdgeList

cdef int NEWLINE, SPACE, HASH, POINT, ZERO, NINE, EQUALS, MAX_DIGITS, MAX_COUNT_DIGITS, KEPT_FIELDS

@cython.final
cdef class CatfishScanner:
    cdef Collector collector
    cdef EdgeList graph
    cdef str remark
    cdef bint numbered, counted, in_subpaths
    cdef long long line_number
    cdef unsigned long long value
    cdef int places, field_count
    cdef int[::1] starts, stops

    @cython.locals(at=int, start=int)
    cpdef int scan(self, bytes block) except -1
    cdef inline int _usual_edge(self, bytes block, int start) except -1
    cdef inline int _decimal(self, bytes block, int start) except -1
    @cython.locals(value=cython.longlong, stop=int, byte=int)
    cdef inline int _digits(self, bytes block, int at, int known) except -1
    cdef int _split(self, bytes block, int at) except -1
    cdef void _comment(self, bytes block, int start, int stop)
    @cython.locals(digits=int, last=int)
    cdef str _name_in_usual_header(self, bytes block, int at, int stop)
    cdef int _open_numbered_graph(self, str name) except -1
    cdef bint _is_count(self, bytes block) except -1
    cdef void _count_line(self, bytes block)
    cdef int _edge(self, bytes block) except -1
    cdef bint _has_body(self) except -1
    cdef int _next_graph(self, str name) except -1
