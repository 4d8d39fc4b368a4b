cimport cython
from libc.stdint cimport int64_t

from ..alignments.cursor cimport Cursor
from ..alignments.loci cimport Loci
from .junctions cimport Junction


cdef class SplicedReads(Loci):
    cdef readonly dict junctions, ends
    cdef readonly int64_t spliced, unspliced

    cdef int clear(self) except -1
    cdef int add(self, Cursor cursor) except -1
    @cython.locals(at=int, start=int64_t, stop=int64_t, junction=Junction)
    cdef int _add_spliced(self, Cursor cursor) except -1
