cimport cython
from .names cimport NameTable

cdef int NONE
cdef long long MAX_TOTAL_UNITS

@cython.final
cdef class EdgeList:
    cdef NameTable names
    cdef int count
    cdef long long scale
    cdef int[::1] tails, heads, next_out, order, first_out, unsorted_in
    cdef long long[::1] flows, inflow, outflow
    cdef unsigned char[::1] places

    cdef int clear(self) except -1
    cdef int add(self, int tail, int head, long long digits, int places) except -1
    cdef int settle(self) except -1
    cdef int _make_room_for_vertices(self, int size) except -1
    cdef int _scale_to_integers(self) except -1
    cdef int _link_edges(self) except -1
    cdef int _sort_topologically(self) except -1
    cdef str _describe_cycle(self)
