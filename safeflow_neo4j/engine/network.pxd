cimport cython
from libc.stdint cimport int64_t

cdef int NONE

@cython.final
cdef class Network:
    cdef readonly int vertex_count, edge_count
    cdef readonly int[::1] first_out, max_in, max_out, unique_in, unique_out, tail, head
    cdef readonly long long[::1] threshold, throughput, flow

    cdef int64_t left_loss(self, int edge) except -1
    cdef int64_t right_loss(self, int edge) except -1
    cpdef bint is_unique_in(self, int edge) except -1
    cpdef bint is_unique_out(self, int edge) except -1
    cdef bint is_less(self, int edge, int other) except -1
    cdef bint extends_left(self, int start, long long excess) except -1
    cdef bint extends_right(self, int end, long long excess) except -1
    cdef int _add_inflows(self) except -1
    @cython.locals(edge=int, outflow=cython.longlong)
    cdef int _add_outflows(self) except -1
    cdef int _add_depths(self, const long long[::1] depths) except -1
    cdef int _compare_with_maxima(self, int edge) except -1
    cdef int _set_threshold(self, int start, int stop, long long threshold) except -1
