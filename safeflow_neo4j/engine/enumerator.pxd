from .found cimport Found
from .network cimport Network

cdef int STEPS_PER_FILL

cdef class Enumerator:
    cdef Network network
    cdef int min_edges

    cpdef bint fill(self, Found found) except -1
    cdef bint step(self, Found found) except -1
