cimport cython

from .read_strands cimport ReadStrands
from .coverage cimport Coverage

cdef int PAIRED, ON_PLUS, ON_MINUS, ON_BLANK, MATCH, DELETION, SKIP, EQUAL, MISMATCH, BLANK, MINUS, PLUS
cdef int WIDEST_GAP, MAX_LOCUS, READS_PER_PAUSE
cdef long long CHROMOSOME, END


@cython.final
cdef class Cursor:
    cdef object reads, read, notes
    cdef dict ranks, unused_flags, first_mates
    cdef readonly ReadStrands strands
    cdef int flag, reference, unused, min_mapq
    cdef long long origin, key

    @cython.locals(reference=int, position=cython.longlong)
    cdef void advance(self)
    cdef int _leave_out(self, read) except -1


@cython.final
cdef class Pileup:
    cdef list cursors
    cdef object notes
    cdef Coverage plus, minus, blank
    cdef long long first, stop, unspliced_loci
    cdef int reads
    cdef str chromosome, first_unspliced
    cdef bint is_open

    @cython.locals(cursor=Cursor, bounds=list)
    cdef bint _fill(self) except -1
    @cython.locals(cursor=Cursor)
    cdef bint _open(self) except -1
    @cython.locals(stop=cython.longlong, coverages=int, at=int)
    cdef int _add(self, Cursor cursor, list bounds) except -1
    @cython.locals(start=cython.longlong, stop=cython.longlong, is_aligned=bint, operation=int, length=int)
    cdef list _bounds(self, Cursor cursor)
    @cython.locals(mate_key=cython.longlong)
    cdef int _match_mates(self, Cursor cursor, int coverages, list bounds, long long stop) except -1
    @cython.locals(at=int, other=int, start=int, stop=int)
    cdef int _take_back(self, int coverages, list ours, list theirs) except -1
    cdef int _add_block(self, int coverages, int start, int stop, int reads) except -1
    cdef int _add_junction(self, int coverages, int start, int stop, int reads) except -1
    cdef Coverage _coverage(self, int strand)


@cython.locals(strand=int, own=int)
cdef int _coverages_of(Cursor cursor, bint is_spliced) except -1
