cimport cython
from libc.stdint cimport int64_t

cdef int NONE

@cython.final
cdef class Network:
    cdef readonly int vertex_count, edge_count, ready
    cdef readonly int[::1] first_out, max_in, max_out, unique_in, unique_out, tail, head
    cdef readonly long long[::1] threshold, throughput, flow

    @cython.locals(vertex=int, outflow=cython.longlong)
    cpdef extend(self, piece)
    cdef int64_t left_loss(self, int edge) except -1
    cdef int64_t right_loss(self, int edge) except -1
    cpdef bint is_unique_in(self, int edge) except -1
    cpdef bint is_unique_out(self, int edge) except -1
    cdef bint extends_left(self, int start, long long excess) except -1
    cdef bint extends_right(self, int end, long long excess) except -1
    cdef void _append_edges(self, piece)
    cdef int _compare_with_maxima(self, int edge) except -1
    cdef int _set_threshold(self, int start, int stop, long long threshold) except -1
