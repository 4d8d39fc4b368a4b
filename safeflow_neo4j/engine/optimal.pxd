cimport cython
from .enumerator cimport Enumerator
from .forest cimport Forest
from .path_chunk cimport PathChunk

cdef int NONE

cdef class OptimalEnumerator(Enumerator):
    cdef Forest left, right
    cdef int[::1] origin
    cdef int next_edge

    cdef bint step(self, PathChunk chunk) except -1 nogil
    cdef int _plant_forests(self) except -1 nogil
    cdef int _end_at(self, int edge, long long spare, PathChunk chunk) except -1 nogil
    @cython.locals(right_loss=cython.longlong)
    cdef int _slide_over(self, int edge, long long spare, PathChunk chunk) except -1 nogil
    cdef int _report(self, int edge, int start, int end, long long excess, PathChunk chunk) except -1 nogil
