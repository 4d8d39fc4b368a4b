cimport cython
from libc.stdint cimport int64_t

@cython.final
cdef class Forest:
    cdef int[::1] parent, jump, depth
    cdef long long[::1] loss

    cdef int add_root(self, int vertex) except -1 nogil
    cdef int add_child(self, int vertex, int parent, long long loss) except -1 nogil
    cdef int64_t loss_between(self, int vertex, int ancestor) except -1 nogil
    cdef int climb(self, int vertex, long long budget) except -1 nogil
