cimport cython
from libc.stdint cimport int64_t

cdef int NONE

@cython.final
cdef class MinCostFlow:
    cdef int arc_count
    cdef int[::1] first_arc, current_arc, level, queue, route, head, next_arc, cost
    cdef long long[::1] supply, price, room

    cpdef int add_arc(self, int tail, int head, long long capacity, int cost) except -1
    cpdef int add_supply(self, int node, long long amount) except -1
    cpdef int64_t carried(self, int arc) except -1
    cpdef bint advance(self) except -1
    cdef int _link(self, int tail, int head, long long room, int cost) except -1
    cdef int64_t _surcharge(self, int arc) except? -1
    @cython.locals(
        distance='long long[::1]', farthest=cython.longlong, node=int, meets_demand=bint
    )
    cdef bint _reprice(self) except -1
    @cython.locals(node=int, meets_demand=bint)
    cdef bint _layer(self) except -1
    cdef int _drain(self, int source) except -1
    cdef bint _leads_on(self, int arc, int tail) except -1
    cdef int _send(self, int source, int target, int length) except -1
