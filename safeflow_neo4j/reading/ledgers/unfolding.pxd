cimport cython
from libc.stdint cimport int64_t

from ...graphs.edge_list cimport EdgeList

cdef int NONE
cdef int64_t PERIOD_BITS, LOW_BITS


@cython.final
cdef class Unfolding:
    cdef readonly int count
    cdef list names, amounts, times, balance, lowest, since, carried
    cdef dict flows
    cdef int[::1] payers, payees, current, account, before
    cdef unsigned char[::1] has_paid

    @cython.locals(start=int, stop=int, ends=int64_t)
    cpdef list fill(self, EdgeList graph)
    cpdef int64_t parties(self, int transfer) except -1
    @cython.locals(transfer=int, transfers=list)
    cdef int _add_simultaneous(self, int start, int stop) except -1
    cdef int _receive(self, int account, int transfer) except -1
    @cython.locals(ends=object)
    cdef int _pay(self, int account, int transfer) except -1
    cdef int _begin_period(self, int account, int transfer) except -1
    cdef int _carry_balances(self) except -1
    @cython.locals(period=int, name=str, accounts=list)
    cdef int _add_periods(self, EdgeList graph) except -1


cdef int64_t _packed(int64_t high, int64_t low) noexcept
