cimport cython
from libc.stdint cimport int64_t

cdef int NONE

@cython.final
cdef class Network:
    cdef readonly int vertex_count, edge_count, room
    cdef readonly int[::1] first_out, max_in, max_out, unique_in, unique_out, tail, head
    cdef readonly long long[::1] threshold, throughput, flow
    cdef readonly unsigned char[::1] is_unique_in
    cdef const int[::1] vertex_starts
    cdef const long long[::1] graph_thresholds, depths
    cdef bint is_prepared

    cpdef int prepare(self) except -1 nogil
    cdef int64_t left_loss(self, int edge) except -1 nogil
    cdef int64_t right_loss(self, int edge) except -1 nogil
    cdef bint is_less(self, int edge, int other) except -1 nogil
    cdef bint extends_left(self, int start, long long excess) except -1 nogil
    cdef bint extends_right(self, int end, long long excess) except -1 nogil
    cdef int _spread_thresholds(self) except -1 nogil
    cdef int _add_inflows(self) except -1 nogil
    @cython.locals(edge=int, outflow=cython.longlong)
    cdef int _add_outflows(self) except -1 nogil
    cdef inline int _compare_with_maxima(self, int edge) except -1 nogil
