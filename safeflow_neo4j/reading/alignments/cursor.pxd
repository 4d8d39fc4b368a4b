cimport cython
from libc.stdint cimport int64_t

from .read_strands cimport ReadStrands
from .records cimport Records

cdef int UNMAPPED, SECONDARY, FAILED, DUPLICATE, SUPPLEMENTARY, SECOND_MATE, UMIS_REMEMBERED
cdef int MATCH, INSERTION, DELETION, SKIP, EQUAL, MISMATCH, BACK
cdef int64_t FAR


@cython.final
cdef class Cursor:
    cdef Records read
    cdef readonly object notes
    cdef dict ranks, unused
    cdef set molecules
    cdef str chromosome
    cdef readonly ReadStrands strands
    cdef long long[::1] bounds, clearance
    cdef int reference, min_mapq, bound_count
    cdef int64_t origin, key, reads, bases, duplicates, copies

    @cython.locals(reason=str)
    cdef void advance(self)
    cdef str _flaw(self, int flag)
    cdef int _count(self) except -1
    @cython.locals(chromosome=str)
    cdef str _move(self)
    @cython.locals(start=int64_t, stop=int64_t, first_indel=int64_t, last_indel=int64_t, is_aligned=bint, step=int64_t, packed=int64_t, operation=int, length=int64_t)
    cdef str _find_blocks(self)
    cdef int _add_block(self, int64_t start, int64_t stop, int64_t first_indel, int64_t last_indel) except -1
