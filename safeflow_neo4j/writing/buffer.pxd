cimport cython
from libc.stdint cimport int64_t

from .escaped_names cimport EscapedNames

cdef int ZERO, POINT, MAX_NUMBER_BYTES, FLUSH_BYTES


@cython.final
cdef class Buffer:
    cdef unsigned char[::1] data
    cdef long long size

    cpdef bint is_full(self) noexcept nogil
    cpdef bytes take(self)
    cdef int byte(self, unsigned char value) except -1 nogil
    cdef int text(self, bytes text) except -1
    @cython.locals(shift=cython.longlong)
    cdef int part(self, bytes text, long long start, long long stop) except -1
    cdef int item(self, EscapedNames texts, int number) except -1 nogil
    cdef int word(self, EscapedNames texts, int number, unsigned char end) except -1 nogil
    cdef int again(self, long long start, long long stop) except -1
    cdef int field(self, long long value, unsigned char end) except -1 nogil
    @cython.locals(last=cython.longlong, rest=cython.longlong)
    cdef int integer(self, long long value) except -1 nogil
    @cython.locals(odd=cython.longlong)
    cdef int amount(self, long long units, long long scale) except -1 nogil
    cdef int make_room(self, long long size) except -1 nogil
    cdef int _grow(self, long long size) except -1 with gil
    cdef int _fraction(self, long long units, long long scale) except -1 with gil
    cdef int _decimal(self, long long units, long long scale) except -1 nogil


cdef inline int64_t _copy(
    const unsigned char[::1] source, int64_t start, int64_t stop,
    unsigned char[::1] target, int64_t to
) except -1 nogil
