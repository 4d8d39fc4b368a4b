cimport cython

from .records cimport Records

cdef int BLANK, MINUS, PLUS, REVERSED, SECOND_MATE, EVIDENCE


@cython.final
cdef class ReadStrands:
    cdef object notes
    cdef Records read
    cdef str library
    cdef bint is_stranded, is_from_dorado, first_is_antisense
    cdef long long spliced, tagged, disputed

    cdef int of_unspliced(self) except -1
    @cython.locals(turns=int)
    cdef int _by_library(self, int flag) except -1
    cdef int of_spliced(self) except -1
    cdef int _require_strands(self) except -1
    cdef int _tag(self) except -1
    cdef int _on_genome(self, int on_read) except -1
