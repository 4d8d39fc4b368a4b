cimport cython

from .coverage cimport Coverage
from .cursor cimport Cursor

cdef int NONE, PAIRED, ON_PLUS, ON_MINUS, ON_BLANK, BLANK, MINUS, PLUS, WIDEST_GAP, MAX_LOCUS, READS_PER_PAUSE
cdef long long CHROMOSOME, END


@cython.final
cdef class Pileup:
    cdef list cursors
    cdef object notes
    cdef Coverage plus, minus, blank
    cdef long long first, stop, unspliced_loci, waiting_size, waiting_reads
    cdef long long[::1] waiting
    cdef int reads
    cdef str chromosome, first_unspliced
    cdef bint is_open

    @cython.locals(cursor=Cursor)
    cdef bint _fill(self) except -1
    @cython.locals(cursor=Cursor)
    cdef bint _open(self) except -1
    @cython.locals(coverages=int, at=int)
    cdef int _add(self, Cursor cursor) except -1
    @cython.locals(mate_start=cython.longlong, mate_key=cython.longlong, mate=cython.longlong)
    cdef int _match_mates(self, Cursor cursor, int coverages) except -1
    @cython.locals(at=int, place=cython.longlong)
    cdef int _keep(self, Cursor cursor, int coverages) except -1
    @cython.locals(at=int, other=cython.longlong, their_start=cython.longlong, their_stop=cython.longlong, their_last_stop=cython.longlong)
    cdef int _take_back(self, Cursor cursor, int coverages, long long mate) except -1
    cdef int _add_block(self, int coverages, long long start, long long stop, int reads) except -1
    cdef int _add_junction(self, int coverages, long long start, long long stop, int reads) except -1
    cdef Coverage _coverage(self, int strand)


@cython.locals(strand=int, own=int)
cdef int _coverages_of(Cursor cursor, bint is_spliced) except -1
