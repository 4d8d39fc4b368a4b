from .enumerator cimport Enumerator
from .path_chunk cimport PathChunk

cdef int NONE

cdef class PathTries(Enumerator):
    cdef int node_count, free_node, vertex, onward, waiting
    cdef int[::1] edge, parent, children, first_leaf, next_leaf, leaf_node, leaf_length
    cdef long long[::1] leaf_excess

    cdef bint step(self, PathChunk chunk) except -1 nogil
    cdef int report(self, int leaf, PathChunk chunk) except -1 nogil
    cdef int reopen(self, int overlap) except -1 nogil
    cdef int discard(self, int node) except -1 nogil
    cdef int walk(self, int node, int edges, PathChunk chunk) except -1 nogil
    cdef int _visit(self, int vertex) except -1 nogil
    cdef int _start_leaf(self, int side_edge) except -1 nogil
    cdef int _retire(self, int leaf, PathChunk chunk) except -1 nogil
    cdef int _advance(self, int leaf, PathChunk chunk) except -1 nogil
    cdef int _set_leaf(self, int leaf, int node, int length, long long excess, int end) except -1 nogil
    cdef int _hang(self, int node, int edge, int parent) except -1 nogil
    cdef int _trim(self, int node) except -1 nogil
    cdef int _new_child(self, int parent, int edge) except -1 nogil
    cdef int _grow_pool(self) except -1 with gil
