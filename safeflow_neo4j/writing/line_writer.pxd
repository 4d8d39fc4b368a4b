from ..engine.enumerator cimport ChunkConsumer, Enumerator
from ..engine.path_chunk cimport PathChunk
from .buffer cimport Buffer


cdef class LineWriter(ChunkConsumer):
    cdef Buffer out
    cdef const int[::1] vertex_starts, edge_indexes
    cdef const long long[::1] graph_indexes, scales
    cdef int graph, next_path

    cdef int consume(self, PathChunk chunk) except -1 nogil
    cdef int open_graph(self) except -1 nogil
    cdef int write(self, PathChunk chunk, int path) except -1 nogil
    cdef int write_excess(self, long long units, unsigned char end) except -1 nogil
    cdef int _next_graph(self) except -1 nogil
