cimport cython

cdef int PAGE_BITS, PAGE


@cython.final
cdef class Coverage:
    cdef int[::1] page_of, counts, positions, through, depth
    cdef list pages
    cdef readonly dict junctions

    cdef int add_block(self, int start, int stop, int reads) except -1
    cdef int add_junction(self, long long start, long long stop, int reads) except -1
    @cython.locals(events=int, depth=int, page=int, position=int)
    cpdef int accumulate(self) except -1
    @cython.locals(last=int, event=int)
    cpdef list stretches(self, int widest_gap)
    cpdef int crossing(self, int position) except -1
    @cython.locals(page=int)
    cdef int clear(self) except -1
    @cython.locals(low=int, high=int, middle=int)
    cdef int _event_at(self, int position) except -1
    @cython.locals(page=int)
    cdef int _slot(self, int position) except -1
