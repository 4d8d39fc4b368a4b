from .path_chunk cimport PathChunk
from .tries cimport PathTries

cdef class RawEnumerator(PathTries):
    cdef int report(self, int leaf, PathChunk chunk) except -1 nogil
    cdef int reopen(self, int overlap) except -1 nogil
