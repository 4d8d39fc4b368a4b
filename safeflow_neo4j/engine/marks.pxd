cimport cython

cdef int NONE

@cython.final
cdef class Marks:
    cdef int count, mask
    cdef int[::1] buckets, next_mark, start, edge, end, path

    cdef int add(self, int start, int edge, int end, int path) except -1 nogil
    cdef int seal(self) except -1 nogil
    cdef int pop(self, int start, int edge, int end) except -2 nogil
    cdef int _bucket(self, long long start, long long edge, long long end) except -1 nogil
    cdef int _grow(self) except -1 with gil
    cdef int _make_table(self, int size) except -1 with gil
