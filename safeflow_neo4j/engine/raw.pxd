from .path_chunk cimport Found
from .tries cimport PathTries

cdef class RawEnumerator(PathTries):
    cdef int report(self, int leaf, Found found) except -1 nogil
    cdef int reopen(self, int overlap) except -1 nogil
