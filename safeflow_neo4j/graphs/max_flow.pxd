cimport cython
from libc.stdint cimport int64_t

cdef int FIRST_EFFORT, NEARBY_SHARE, SEARCH_PER_EFFORT, NODES_AT_ONCE


@cython.final
cdef class MaxFlow:
    cdef int size, first_active, active_count, changed_count, changed_arc_count
    cdef int64_t supply_left, effort
    cdef bint has_new_heights
    cdef int[::1] start, current, head, twin, arc_of, height, active, queue, changed, saved_height
    cdef long long[::1] room, supply, saved_room, saved_supply
    cdef unsigned char[::1] is_twin, is_seen, is_changed, is_changed_arc
    cdef int[::1] feeder, found, degree, changed_arcs
    cdef list saved_sources

    cpdef int add_supply(self, int node, int64_t amount) except -1 nogil
    cpdef int64_t carried(self, int edge) except -1
    cpdef int remove_edge(self, int edge) except -1
    @cython.locals(arc=int)
    cpdef int remove_node(self, int node) except -1
    @cython.locals(is_busy=bint)
    cpdef int64_t solve(self) except -1
    @cython.locals(could_move=bint)
    cdef bint _advance(self) except -1 nogil
    @cython.locals(node=int, reached=int, settled=int, height=int)
    cpdef int measure_heights(self) except -1 nogil
    @cython.locals(count=int)
    cdef int _settle(self, int first, int stop, int height, int reached) except -1 nogil
    cpdef bint is_cut_off(self, int node) except -1
    @cython.locals(node=int)
    cpdef int checkpoint(self) except -1
    @cython.locals(arc=int, node=int)
    cpdef int roll_back(self) except -1
    cdef int _add_edges(
        self, const int[::1] tails, const int[::1] heads, const long long[::1] capacities
    ) except -1
    cdef inline int _next_arc(self, int node) except -1
    cdef int _remove(self, int arc) except -1
    cdef inline int _set_room(self, int arc, int64_t room, int64_t twin_room) except -1 nogil
    cdef int _queue_sources(self) except -1 nogil
    @cython.locals(place=int)
    cdef inline int _activate(self, int node) except -1 nogil
    cdef int _push_for(self, int64_t effort) except -1 nogil
    cdef inline int _push(self, int node, int arc) except -1 nogil
    @cython.locals(arc=int, height=int)
    cdef inline int _raise(self, int node) except -1 nogil
    @cython.locals(arc=int, reached=int, settled=int)
    cdef bint _is_trapped(self, int64_t limit) except -1 nogil
    cdef inline int _note_node(self, int node) except -1 nogil
    cdef inline int _note_arc(self, int arc) except -1 nogil
    @cython.locals(node=int)
    cdef int _forget_changes(self) except -1
