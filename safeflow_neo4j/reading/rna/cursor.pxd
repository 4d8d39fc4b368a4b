cimport cython

from .read_strands cimport ReadStrands

cdef int UNMAPPED, SECONDARY, FAILED, DUPLICATE, SUPPLEMENTARY, MATCH, DELETION, SKIP, EQUAL, MISMATCH, BACK


@cython.final
cdef class Cursor:
    cdef object reads, read, notes
    cdef dict ranks, unused, first_mates
    cdef ReadStrands strands
    cdef long long[::1] bounds
    cdef int flag, reference, min_mapq, bound_count
    cdef long long origin, key, duplicates

    @cython.locals(reason=str)
    cdef void advance(self)
    cdef str _flaw(self, read)
    @cython.locals(reference=int, position=cython.longlong)
    cdef str _move_to(self, read)
    @cython.locals(start=cython.longlong, stop=cython.longlong, is_aligned=bint, step=tuple, operation=int, length=int)
    cdef str _find_blocks(self, list cigar)
    cdef int _add_block(self, long long start, long long stop) except -1
