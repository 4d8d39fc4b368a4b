cimport cython
from libc.stdint cimport int64_t

cdef int REACH, ROUGH, HIDDEN, MINUS, PLUS


@cython.final
cdef class Junction:
    cdef public int64_t start, stop, reads, rough_reads, clean_reads, votes, total
    cdef public Junction target
    cdef public bint is_trusted

    cdef int count(self, int strand, int64_t clearance) except -1
    cdef bint is_apart_from(self, Junction other) except -1
    cpdef Junction stands_for(self)
    cpdef double roughness(self) except -1
    cdef double noise(self) except -1


@cython.final
cdef class _Sites:
    cdef dict bins

    @cython.locals(near=int64_t)
    cpdef int add(self, int64_t site, Junction junction) except -1
    cpdef list around(self, int64_t site)


@cython.locals(other=Junction, left=int64_t, right=int64_t, least_distance=int64_t, is_mirrored=bint, is_few=bint)
cdef Junction _target(Junction junction, list stronger)
@cython.locals(other=Junction, left=int64_t, right=int64_t, is_beside=bint, is_few=bint)
cdef bint _has_slipped(Junction junction, list near) except -1
