cimport cython

from ..edge_list cimport EdgeList
from ..union_find cimport UnionFind
from ..max_flow cimport MaxFlow

cdef int NONE

@cython.locals(forks=Forks)
cpdef list weigh_by_depths(EdgeList graph, list depths, units)

@cython.final
cdef class Forks:
    cdef EdgeList graph
    cdef UnionFind forks
    cdef long long[::1] depths, totals
    cdef int[::1] members, edges
    cdef unsigned char[::1] has_parallel_edges

    @cython.locals(fork=int, edge=int)
    cpdef int set_certain_flows(self) except -1
    @cython.locals(last_tail='int[::1]')
    cdef int _count_edges(self) except -1
    @cython.locals(pairs=cython.longlong)
    cdef bint _is_complete(self, int fork) except -1
    @cython.locals(solver=MaxFlow, e=int, at=int)
    cdef int _solve(self, int fork, list edges) except -1
