cimport cython

from .junctions cimport Junction


@cython.final
cdef class Piece:
    cdef readonly tuple chain
    cdef public long long reads
    cdef public object ends, whole


@cython.final
cdef class Pieces:
    cdef readonly dict by_chain
    cdef readonly long long cut_reads

    @cython.locals(first=Py_ssize_t, at=Py_ssize_t, junction=Junction)
    cdef int _cut(self, tuple chain, ends, dict unspliced) except -1
