cimport cython


@cython.final
cdef class TagColumns:
    cdef readonly str noun
    cdef readonly object lines
    cdef readonly dict columns
    cdef readonly set present

    @cython.locals(field=bytes, column=list)
    cpdef int add(self, long long line, list fields) except -1
