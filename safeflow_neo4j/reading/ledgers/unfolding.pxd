cimport cython

from ...graphs.edge_list cimport EdgeList

cdef int NONE


@cython.final
cdef class Unfolding:
    cdef readonly int count
    cdef list names, times, since
    cdef int[::1] payers, payees, current, account, before, tail, head, edge
    cdef unsigned char[::1] has_paid

    @cython.locals(
        start=int, stop=int, flows='long long[::1]', closing='long long[::1]',
        lowest='long long[::1]',
    )
    cpdef list fill(self, EdgeList graph, list amounts)
    @cython.locals(period=int)
    cpdef object periods(self, minter, amounts, ids)
    cpdef tuple parties(self, int transfer)
    @cython.locals(transfer=int, transfers=list)
    cdef int _assign_periods(self, int start, int stop) except -1
    cdef int _begin_period(self, int account, int transfer) except -1
    @cython.locals(period=int, name=str)
    cdef int _add_periods(self, EdgeList graph) except -1
    @cython.locals(transfers='int[::1]', tail=int, head=int)
    cdef int _add_transfers(self, EdgeList graph) except -1


ctypedef long long[::1] Machine
ctypedef fused Numbers:
    Machine
    list

@cython.locals(edge=int)
cdef list _flows(
    Unfolding periods, EdgeList graph, list amounts, Numbers flows, Numbers closing, Numbers lowest
)
@cython.locals(items='int[::1]')
cdef int[::1] _in_order(int size)
@cython.locals(places='int[::1]', ordered='int[::1]')
cdef int[::1] _sorted_by(int[::1] keys, int[::1] items, int key_count)
