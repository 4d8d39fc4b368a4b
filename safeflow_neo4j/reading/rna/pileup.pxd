cimport cython

from .read_strands cimport ReadStrands
from .coverage cimport Coverage

cdef int UNUSED, MATCH, DELETION, SKIP, EQUAL, MISMATCH, BLANK, MINUS, PLUS
cdef int WIDEST_GAP, MAX_LOCUS, READS_PER_PAUSE
cdef long long CHROMOSOME, END


@cython.final
cdef class Cursor:
    cdef str label
    cdef object reads, read
    cdef dict ranks
    cdef readonly ReadStrands strands
    cdef int flag, reference
    cdef long long origin, key

    @cython.locals(reference=int, position=cython.longlong)
    cdef void advance(self)


@cython.final
cdef class Pileup:
    cdef list cursors
    cdef Coverage plus, minus, blank
    cdef long long first, stop
    cdef int reads
    cdef str chromosome
    cdef bint is_open

    @cython.locals(cursor=Cursor)
    cdef bint _fill(self) except -1
    @cython.locals(cursor=Cursor)
    cdef bint _open(self) except -1
    @cython.locals(start=cython.longlong, stop=cython.longlong, coverage=Coverage, operation=int, length=int)
    cdef int _add(self, Cursor cursor) except -1
    cdef Coverage _coverage(self, int strand)
