cimport cython
from ..forest cimport Forest
from ..network cimport Network

cdef int NONE

@cython.final
cdef class Chains:
    cdef Network network
    cdef Forest forest
    cdef const int[::1] next_edge, far_end
    cdef int next_copy
    cdef int[::1] vertex, edge, least, chain, position

    cdef int top(self, int node, int edge) except -1 nogil
    cdef int climb(self, int node, long long budget, int top) except -1 nogil
    cdef int _plant_from(self, int vertex) except -1
    cdef int _add(self, int node, int vertex, int parent) except -1
