cimport cython


@cython.final
cdef class UnionFind:
    cdef int[::1] parent

    cpdef int root(self, int member) except -1
    cpdef int join(self, int one, int other) except -1
