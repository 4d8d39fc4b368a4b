cimport cython

from .links cimport Links
from .records cimport TagColumns

cdef int NONE, UNKNOWN_OVERLAP, NEWLINE, SPACE, OPENER, COLON, PLUS, MINUS
cdef int LETTER_L, LETTER_N, ZERO, NINE, MAX_DIGITS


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

    @cython.locals(at=Py_ssize_t, start=Py_ssize_t, stop=Py_ssize_t)
    cpdef int scan(self, bytes block) except -1
    cdef int _close_unitig(self) except -1
    cdef int _header(self, bytes block, int at, int stop) except -1
    cdef int _stated_length(self, bytes block, int start, int stop) except -1
    cdef int _link(self, bytes block, int start, int stop) except -1
