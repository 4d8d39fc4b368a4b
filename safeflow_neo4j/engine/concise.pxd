from .path_chunk cimport PathChunk
from .marks cimport Marks
from .tries cimport PathTries

cdef int NONE

cdef class ConciseEnumerator(PathTries):
    cdef int path_count, paths_written
    cdef int[::1] leaf_last_path, start_node, resume, end, length, overlap, successor
    cdef long long[::1] excess
    cdef unsigned char[::1] starts_run, ends_run
    cdef Marks marks
    cdef PathChunk scratch

    cdef bint step(self, PathChunk chunk) except -1 nogil
    cdef int report(self, int leaf, PathChunk chunk) except -1 nogil
    cdef int discard(self, int node) except -1 nogil
    cdef int _record(self, int leaf, int previous) except -1 nogil
    cdef int _link(self, int previous, int path, int overlap, int resume) except -1 nogil
    cdef int _join_runs(self) except -1 nogil
    cdef int _mark_prefixes(self, int path) except -1 nogil
    cdef int _take_nearest_mark(self, int path, PathChunk scratch) except -1 nogil
    cdef int _write_carrier(self, int path, PathChunk chunk) except -1 nogil
    cdef int _grow_paths(self) except -1 with gil
