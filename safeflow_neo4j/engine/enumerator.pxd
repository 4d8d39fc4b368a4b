from .path_chunk cimport PathChunk
from .network cimport Network

cdef int STEPS_PER_FILL, MAX_OUTPUT_EDGES

cdef class ChunkConsumer:
    cdef int consume(self, PathChunk chunk) except -1 nogil

cdef class Enumerator:
    cdef readonly Network network
    cdef int min_edges
    cdef long long output_edges
    cdef bint is_busy

    cdef int fill(self, PathChunk chunk) except -1 nogil
    cdef bint step(self, PathChunk chunk) except -1 nogil
    cdef int count_output(self, int edges) except -1 nogil

cpdef int run_without_gil(PathChunk chunk, Enumerator enumerator, ChunkConsumer consumer) except -1
