cimport cython

from .cursor cimport Cursor

cdef int MAX_LOCUS, READS_PER_PAUSE
cdef long long CHROMOSOME, END


cdef class Loci:
    cdef list cursors
    cdef object notes
    cdef long long first, stop, unspliced_loci
    cdef int reads
    cdef readonly str chromosome
    cdef str first_unspliced
    cdef bint is_open, is_spliced

    cdef int add(self, Cursor cursor) except -1
    cdef int clear(self) except -1
    @cython.locals(cursor=Cursor, gap=int)
    cdef bint _fill(self) except -1
    @cython.locals(cursor=Cursor)
    cdef bint _open(self) except -1
    cdef int _take(self, Cursor cursor) except -1
