cimport cython


@cython.final
cdef class Groups:
    cdef int[::1] parent

    cpdef int root(self, int member) except -1
    cpdef int join(self, int one, int other) except -1
