cimport cython

from .path_chunk cimport Found

cdef int NONE


@cython.final
cdef class Mirrors:
    cdef bytes names
    cdef const long long[::1] name_starts
    cdef int[::1] mirror

    cdef int _pair(self, const int[::1] segments, int[::1] first_strand) except -1
    @cython.locals(kept=Found, previous=int)
    cpdef Found one_of_each(self, Found found)
    cdef bint _comes_first(self, Found found, int path) except -1
    cdef int _turn(self, Found found, int circle) except -1
    cdef bint _is_before(self, int vertex, int other) except -1
