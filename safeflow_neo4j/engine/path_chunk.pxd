cimport cython
from .network cimport Network

cdef int NONE, MAX_PATHS, MAX_WALK

@cython.final
cdef class PathChunk:
    cdef readonly Network network
    cdef readonly int count, walked
    cdef readonly int[::1] edge, start, end, length, offset, first, walk
    cdef readonly long long[::1] excess
    cdef readonly unsigned char[::1] circular

    cpdef bint is_full(self) except -1 nogil
    cpdef int add(self, int edge, int start, int end, long long excess, int length) except -1 nogil
    @cython.locals(skip_left=cython.bint)
    cpdef int store_last_edges(self, int first) except -1 nogil
    cpdef int add_copy(self, PathChunk other, int path, int previous) except -1
    cdef int add_walked(
        self, int representative, int length, int first, long long excess
    ) except -1 nogil
    cdef int make_room(self, int edges) except -1 nogil
    cdef int representative_from(self, int position) except -1 nogil
    cpdef int carrier_stop(self, int path) except -1 nogil
    cpdef int edges_offset(self, int path) except -1 nogil
    cpdef list vertex_names(self, list names, int offset, int length)
    cdef int _rebuild(self, int path, int vertex, int edges, bint skip_left) except -1 nogil
    cdef int _edges_back_to(self, int vertex, int edge, int at_most) except -1 nogil
    cdef int _grow_walk(self, int size) except -1 with gil
    cdef int _grow(self, int size) except -1 with gil
