cimport cython
from libc.stdint cimport int64_t, uint64_t

from .escaped_names cimport EscapedNames

cdef int ZERO, POINT, MAX_NUMBER_BYTES, FLUSH_BYTES

# Cython's own len() of a C string needs the GIL. This one does not, and takes only C strings.
cdef extern from "<string.h>":
    size_t len "strlen"(const char* text) nogil


@cython.final
cdef class Buffer:
    cdef unsigned char[::1] data
    cdef long long size, capacity

    cpdef bint is_full(self) noexcept nogil
    cpdef bytes take(self)
    cdef int byte(self, unsigned char value) except -1 nogil
    cdef int text(self, const char* text) except -1 nogil
    cdef int name(self, EscapedNames names, int number) except -1 nogil
    cdef int name_field(self, EscapedNames names, int number, unsigned char end) except -1 nogil
    cdef int repeat(self, long long start, long long stop) except -1
    cdef int field(self, long long value, unsigned char end) except -1 nogil
    # Unsigned numbers are divided with no correction for Python's rounding of negative ones.
    @cython.locals(rest=uint64_t)
    cdef int integer(self, uint64_t value) except -1 nogil
    @cython.locals(factor=uint64_t)
    cdef int amount(self, long long units, long long scale) except -1 nogil
    cdef int make_room(self, long long size) except -1 nogil
    cdef int _grow(self, long long size) except -1 with gil
    cdef int _fraction(self, long long units, long long scale) except -1 with gil
    cdef int _decimal(self, uint64_t units, uint64_t scale) except -1 nogil


ctypedef const char* CString
ctypedef const unsigned char[::1] View
ctypedef fused Bytes:
    CString
    View

cdef int64_t _copy(
    Bytes source, int64_t start, int64_t stop, unsigned char[::1] target, int64_t to
) except -1 nogil
