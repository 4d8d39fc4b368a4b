from .found cimport Found
from .network cimport Network

cdef int STEPS_PER_FILL, MAX_OUTPUT_EDGES

cdef class Enumerator:
    cdef readonly Network network
    cdef int min_edges
    cdef long long output_edges

    cpdef bint fill(self, Found found) except -1
    cdef bint step(self, Found found) except -1
    cdef int count_output(self, int edges) except -1
