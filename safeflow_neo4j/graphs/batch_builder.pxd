cimport cython
from .edge_list cimport EdgeList

cdef int NONE, MAX_NAME_BYTES, BATCH_SIZE, NEWLINE

@cython.final
cdef class BatchBuilder:
    cdef int vertex_count, edge_count
    cdef list graph_indexes, graph_names, facts, repaired
    cdef object depths, assembly
    cdef int[::1] numbers, next_place, vertex_starts, tails, heads, edge_indexes
    cdef long long[::1] name_starts, flows
    cdef unsigned char[::1] name_text

    cdef bint is_full(self) except -1
    cdef int add(self, long long index, EdgeList graph, list observed) except -1
    cdef object take(self)
    @cython.locals(start=int)
    cdef object _observed_flows(self)
    @cython.locals(placed='long long[::1]')
    cdef int _add_depths(self, long long[::1] depths, EdgeList graph) except -1
    cdef object _padded_depths(self)
    cdef int _add_assembly(self, EdgeList graph) except -1
    cdef int _start_batch(self) except -1
    cdef int _make_room(self, EdgeList graph) except -1
    cdef int _add_vertices(self, EdgeList graph) except -1
    cdef int _add_edges(self, EdgeList graph) except -1


cdef object _with_sorted_periods(EdgeList graph)
@cython.locals(gathered='int[::1]')
cdef object _gathered(int[::1] values, int[::1] positions, int count)
