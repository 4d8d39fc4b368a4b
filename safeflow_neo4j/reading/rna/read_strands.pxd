cimport cython

cdef int BLANK, MINUS, PLUS, REVERSED, SECOND_MATE, EVIDENCE
cdef tuple STRAND_TAGS


@cython.final
cdef class ReadStrands:
    cdef object notes
    cdef str label, library
    cdef bint is_stranded, first_is_antisense
    cdef long long spliced, tagged, disputed

    cdef int of_unspliced(self, read, int flag) except -1
    @cython.locals(turns=int)
    cdef int _by_library(self, int flag) except -1
    cdef int of_spliced(self, read, int flag) except -1
    cdef int _require_strands(self) except -1
    @cython.locals(is_turned=bint)
    cdef int _tag(self, read, int flag) except -1
