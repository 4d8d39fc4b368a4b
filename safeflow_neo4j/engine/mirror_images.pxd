cimport cython

from .path_chunk cimport PathChunk

cdef int NONE


@cython.final
cdef class MirrorImages:
    cdef bytes names
    cdef const long long[::1] name_starts
    cdef int[::1] mirror

    cdef int _pair_strands(self, const int[::1] segments, int[::1] first_strand) except -1
    cpdef PathChunk one_of_each(self, PathChunk chunk)
    cdef bint _comes_first(self, PathChunk chunk, int path) except -1
    cdef int _rotate(self, PathChunk chunk, int circle) except -1
    cdef bint _is_before(self, int vertex, int other) except -1
