cimport cython

from ...graphs.edge_list cimport EdgeList
from ...graphs.union_find cimport UnionFind
from ...graphs.name_table cimport NameTable

cdef int NONE, UNKNOWN_OVERLAP


@cython.final
cdef class Links:
    cdef NameTable names
    cdef EdgeList graph
    cdef bytes name_text
    cdef readonly int count
    cdef readonly int[::1] tails, heads, overlaps
    cdef int[::1] original, vertex_of, segment_of, edge_overlaps

    cpdef int segment(self, bytes name) except -1
    cpdef int add(self, int tail, int head, int overlap) except -1
    @cython.locals(
        first_filed='int[::1]', next_filed='int[::1]', seen_from='int[::1]', seen_as='int[::1]',
        strands=int, link=int, tail=int, end=int,
    )
    cpdef merge(self)
    @cython.locals(is_kept='unsigned char[::1]', digits=cython.longlong, places=int)
    cpdef tuple unfold(self, EdgeList graph, list counts)
    cdef UnionFind _components(self)
    cdef int _edge(self, int link, int tail, int head, long long digits, int places) except -1
    @cython.locals(name=bytes)
    cdef int _vertex(self, int strand) except -1
