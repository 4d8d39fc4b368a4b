cimport cython
from .name_table cimport NameTable

cdef int NONE, MAX_EXACT_PLACES, FEW_PLACES, BATCH_SIZE
cdef long long MAX_TOTAL_UNITS, LONG_DIGITS

@cython.final
cdef class EdgeList:
    cdef NameTable names
    cdef readonly int count
    cdef public str name, fault
    cdef public long long index
    cdef readonly bint has_long_decimals
    cdef long long margin
    cdef public object exact_flows, assembly
    cdef readonly object facts
    cdef object depths
    cdef readonly int[::1] tails, heads
    cdef readonly long long[::1] flows
    cdef readonly unsigned char[::1] places
    cdef int[::1] next_out, order, first_out, unsorted_in
    cdef long long[::1] inflow, outflow

    cdef int _allocate(self) except -1
    cdef int clear(self) except -1
    cpdef int add_vertex(self, bytes name) except -1
    cpdef int add_edge(self, bytes tail, bytes head, long long digits, int places) except -1
    cdef int add(self, int tail, int head, long long digits, int places) except -1
    cpdef int make_room_for_edges(self, int size) except -1
    cpdef list column(self, values)
    cdef int scale_to_integers(self) except -1
    cdef int set_flows(self, list flows, units) except -1
    cdef bint sort_topologically(self, int least_flow) except -1
    @cython.locals(rank=int, vertex=int, heaviest=cython.longlong)
    cdef int order_along_cycles(self) except -1
    cdef int clear_rounding_errors(self) except -1
    cdef int first_unbalanced(self) except -2
    cdef str imbalance_at(self, int vertex)
    cdef int _make_room_for_vertices(self, int size) except -1
    cdef int link_edges(self, int least_flow) except -1
    cdef str describe_cycle(self)
