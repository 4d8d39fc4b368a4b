cimport cython
from libc.stdint cimport uint64_t

cdef uint64_t BITS, MULTIPLIER


@cython.locals(
    names='long long[::1]', flows='const long long[::1]', tails='const int[::1]',
    heads='const int[::1]', indexes='const int[::1]', starts='const int[::1]',
    edge=int, vertex=int, total=uint64_t, ends=uint64_t,
)
cpdef list graph_digests(batch)
@cython.locals(digests='long long[::1]')
cdef long long[::1] _name_digests(bytes text, const long long[::1] starts)
cdef uint64_t _mixed(uint64_t state, uint64_t value) noexcept
