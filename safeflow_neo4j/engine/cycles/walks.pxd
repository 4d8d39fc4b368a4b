cimport cython
from .chains cimport Chains
from ..enumerator cimport Enumerator
from ..path_chunk cimport PathChunk

cdef class WalkEnumerator(Enumerator):
    cdef Chains left, right
    cdef bint stores_edges, shares_carriers
    cdef int next_edge, carrier_before

    cdef bint step(self, PathChunk chunk) except -1 nogil
    cdef bint _closes_circle(
        self, int edge, long long spare, int right_top, PathChunk chunk
    ) except -1 nogil
    @cython.locals(right_loss=cython.longlong)
    cdef int _slide_over(
        self, int edge, long long spare, int right_top, PathChunk chunk
    ) except -1 nogil
    cdef int _report(
        self, int edge, int start, int end, long long excess, bint circular, PathChunk chunk
    ) except -1 nogil
