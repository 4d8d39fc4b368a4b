cimport cython
from libc.stdint cimport int64_t

cdef int FIXED_BYTES, MAX_RECORD_BYTES, CHARACTER, TEXT, HEX, ARRAY, XS, TS, LOWER_TS, DX, CB, UB, RX, CG, SHIFT
cdef int64_t SIGN_BIT
cdef bytes VALUE_BYTES


@cython.final
cdef class Records:
    cdef object blocks
    cdef readonly str label
    cdef bytes data, header
    cdef readonly list chromosomes
    cdef int64_t start, stop, position, mate_position, cigar, cell, umi
    cdef int reference, mapq, steps, flag, xs, ts, lower_ts
    cdef bint is_from_dorado, is_duplex_parent

    @cython.locals(at=int64_t, bases=int64_t)
    cdef bint advance(self) except -1
    cdef bytes name(self)
    @cython.locals(high=int64_t)
    cdef int64_t number(self, int64_t at) except -1
    cdef inline int _signed(self, int64_t at) except? -1
    cdef inline int _name_bytes(self) except? -1
    cdef inline int _short(self, int64_t at) except -1
    @cython.locals(tag=int, kind=int, value=int64_t)
    cdef int _read_tags(self, int64_t at) except -1
    cdef inline int64_t _value_end(self, int kind, int64_t at) except -1
    cdef int64_t _hash(self, int64_t start, int64_t stop) except -1
    cdef inline int _require(self, int64_t stop) except -1
    cdef inline int _take_sized(self) except -1
    cdef inline int _take(self, int64_t size) except -1
    cdef bint _read_block(self) except -1
