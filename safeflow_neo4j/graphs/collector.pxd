cimport cython
from .batch_builder cimport BatchBuilder
from .edge_list cimport EdgeList

cdef int NONE

@cython.final
cdef class Collector:
    cdef readonly str label, repair, first_imbalance
    cdef readonly bint skip_invalid, wants_sequences, is_empty
    cdef readonly long long count
    cdef readonly object notes
    cdef bint cycles
    cdef str first_skipped
    cdef BatchBuilder builder
    cdef list batches, coarsened
    cdef long long skipped, unbalanced, rounded
    cdef object change, margin

    cpdef bint add(self, EdgeList graph) except -1
    cpdef int reject(self, EdgeList graph, cause, str where=*) except -1
    cdef int _check_and_pack(self, EdgeList graph) except -1
    cdef int _pack(self, EdgeList graph, list observed) except -1
    cdef int _require_repairable(self, EdgeList graph) except -1
    cdef str _round(self, EdgeList graph)
    @cython.locals(e=int)
    cdef int _report_small_flows(self, EdgeList graph, list as_read) except -1
    cdef int _sort_despite_cycles(self, EdgeList graph) except -1
    cdef list _balance(self, EdgeList graph, str hidden, bint may_fill)
    cdef list _change_flows(self, EdgeList graph, bint may_fill)
    cdef Py_ssize_t _index(self, EdgeList graph) except -1
    cdef str _describe(self, EdgeList graph)


cpdef bint _balances(EdgeList graph, tuple counted) except -1
