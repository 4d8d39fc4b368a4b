cimport cython
from libc.stdint cimport int64_t

from ..alignments.cursor cimport Cursor
from ..alignments.loci cimport Loci
from .coverage cimport Coverage

cdef int PAIRED, ON_PLUS, ON_MINUS, ON_BLANK, BLANK, MINUS, PLUS


@cython.final
cdef class FirstMates:
    cdef readonly dict waiting
    cdef int64_t room

    cdef int keep(self, Cursor cursor, int64_t mate_key, int coverages) except -1


cdef class Pileup(Loci):
    cdef Coverage plus, minus, blank
    cdef readonly dict first_mates

    cdef int clear(self) except -1
    @cython.locals(coverages=int, at=int)
    cdef int add(self, Cursor cursor) except -1
    @cython.locals(mate_key=int64_t, mate=list)
    cdef int _match_mates(self, Cursor cursor, int coverages, FirstMates first_mates) except -1
    @cython.locals(at=int, other=int, their_start=int64_t, their_stop=int64_t, their_last_stop=int64_t)
    cdef int _take_back(self, Cursor cursor, int coverages, list mate) except -1
    cdef int _add_block(self, int coverages, int64_t start, int64_t stop, int reads) except -1
    cdef int _add_junction(self, int coverages, int64_t start, int64_t stop, int reads) except -1


@cython.locals(strand=int, own=int)
cdef int _coverages_of(Cursor cursor) except -1
