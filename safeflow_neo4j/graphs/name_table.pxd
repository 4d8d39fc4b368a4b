cimport cython

cdef int NONE, MAX_NAME_BYTES, FIRST_SLOTS, STRIDE, SMALL_NUMBERS, ZERO, NINE

@cython.final
cdef class NameTable:
    cdef unsigned char[::1] text
    cdef long long[::1] starts, slots
    cdef int[::1] codes, by_value
    cdef int count, hashed, mask

    cdef int clear(self) except -1
    cdef bytes joined(self)
    cdef str name(self, int vertex)
    @cython.locals(text=bytes, v=int)
    cdef list all(self)
    @cython.locals(value=int, at=int)
    cdef int number(self, bytes line, int start, int stop) except -1
    cdef int number_of_digits(self, long long value, bytes line, int start, int stop) except -1
    @cython.locals(code=cython.longlong, vertex=int)
    cdef int _number_by_hash(self, bytes line, int start, int stop) except -1
    cdef bint _is_named(self, int vertex, bytes line, int start, int stop) except -1
    cdef int _append(self, bytes line, int start, int stop, int code) except -1
    @cython.locals(code=cython.longlong)
    cdef int _rehash(self, int size) except -1
