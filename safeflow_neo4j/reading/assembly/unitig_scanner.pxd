cimport cython

from .links cimport Links
from .records cimport TagColumns

cdef int NONE, UNKNOWN_OVERLAP, COLON, PLUS, MINUS, ZERO, NINE, MAX_DIGITS


@cython.final
cdef class UnitigScanner:
    cdef object parts, notes
    cdef Links links
    cdef TagColumns records
    cdef bint holds_sequences
    cdef readonly long long line_number
    cdef long long length, stated_length
    cdef int segment
    cdef list pieces

    @cython.locals(line=bytes)
    cpdef int scan(self, bytes block) except -1
    cdef int _close_unitig(self) except -1
    @cython.locals(field=bytes)
    cdef int _header(self, list fields) except -1
    cdef int _stated_length(self, bytes field) except -1
    cdef int _link(self, bytes field) except -1
