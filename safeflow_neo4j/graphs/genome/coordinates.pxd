cimport cython
from libc.stdint cimport int64_t

cdef int NONE, MAX_DIGITS, DUMMY, NOT_RIGHT, NOT_LEFT
cdef int SPACE, TILDE, COLON, COMMA, POINT, PLUS, MINUS, AT, ZERO, NINE


@cython.final
cdef class Coordinates:
    cdef bytes names
    cdef const long long[::1] name_starts
    cdef const int[::1] vertex_starts
    cdef long long[::1] start, end
    cdef int[::1] prefix
    cdef unsigned char[::1] strand, directions
    cdef long long first, at

    cpdef region(self, int vertex)
    cdef bytes chromosome(self, int vertex)
    @cython.locals(some=int, start=cython.longlong, end=cython.longlong, directions=int)
    cpdef extent(self, int graph)
    cdef bint lie_alike(self, int vertex, int other) except -1
    cdef int _note_directions(self, const int[::1] tails, const int[::1] heads) except -1
    cdef bint _read(self, int vertex) except -1
    cdef int _skip_copy_number(self) except -1
    cdef bint _is_dummy(self, int vertex) except -1
    @cython.locals(value=cython.longlong, weight=cython.longlong)
    cdef int64_t _number(self) except -2
    cdef bint _skip_separator(self) except -1
    cdef bint _skip_either(self, bytes two) except -1
    cdef bint _skip(self, int byte) except -1
    cdef int _before(self, int steps) except -1
