cimport cython
from .batch_builder cimport BatchBuilder
from .edge_list cimport EdgeList

cdef int NONE, BATCH_SIZE

@cython.final
cdef class Collector:
    cdef BatchBuilder builder
    cdef readonly EdgeList graph
    cdef list batches
    cdef public str label, name
    cdef public bint is_measured, wants_sequences
    cdef readonly str repair, fault, first_imbalance
    cdef bint skip_invalid, cycles
    cdef public long long index
    cdef long long skipped, unbalanced, rounded
    cdef object change

    cpdef int add_edge(self, bytes tail, bytes head, long long digits, int places) except -1
    cpdef bint has_edges(self) except -1
    cpdef int close_graph(self) except -1
    cdef int _check_and_pack(self) except -1
