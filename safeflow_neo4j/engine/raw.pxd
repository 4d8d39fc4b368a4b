from .found cimport Found
from .tries cimport PathTries

cdef class RawEnumerator(PathTries):
    cdef void report(self, int leaf, Found found)
    cdef int reopen(self, int overlap) except -1
