cimport cython

cdef int NEWLINE


@cython.final
cdef class EscapedNames:
    cdef const unsigned char[::1] text
    cdef long long[::1] starts

    cdef str get(self, int number)
