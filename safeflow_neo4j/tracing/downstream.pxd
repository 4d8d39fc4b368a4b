cimport cython
from libc.stdint cimport int64_t

from ..graphs.max_flow cimport MaxFlow

cdef int NONE, ORIGIN, REACHED


@cython.final
cdef class Downstream:
    cdef int size
    cdef readonly int64_t total_paid
    cdef int[::1] node_of, order, tails, heads, first_in, next_in
    cdef readonly int[::1] vertices
    cdef long long[::1] paid, leaving, flows
    cdef unsigned char[::1] is_target, is_stop

    @cython.locals(node=int, edge=int, inflow=int64_t)
    cpdef list inflows(self, list nodes)
    cpdef MaxFlow to_elsewhere(self)
    cpdef MaxFlow from_origins(self)
    cpdef MaxFlow back_to_origins(self)
    @cython.locals(node=int, edge=int)
    cpdef dict routed(self, MaxFlow network, list owners)
    @cython.locals(
        least='long long[::1]', most='long long[::1]', passing='long long[::1]', at=int, edge=int
    )
    cpdef tuple single_routes(self)
    @cython.locals(node=int)
    cpdef bytearray side(self, MaxFlow network, bint is_cut_off)
    @cython.locals(first_out='int[::1]', next_out='int[::1]', edge=int, waiting=list)
    cdef int _search(
        self, const int[::1] tails, const int[::1] heads, const long long[::1] flows, list origins
    ) except -1
    @cython.locals(node=int)
    cdef int _number_nodes(self, const long long[::1] throughputs) except -1
    @cython.locals(kept=int)
    cdef int _keep_edges(
        self, const int[::1] tails, const int[::1] heads, const long long[::1] flows
    ) except -1
