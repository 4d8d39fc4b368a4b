from ...engine.path_chunk cimport PathChunk
from ..line_writer cimport LineWriter
from ..escaped_names cimport EscapedNames

cdef int SPACE, TAB, NEWLINE, COLON


cdef class TextWriter(LineWriter):
    cdef bint is_concise, is_optimal
    cdef EscapedNames names, graph_names

    cdef int open_graph(self) except -1 nogil
    cdef int write(self, PathChunk chunk, int path) except -1 nogil
    cdef int _carrier(self, PathChunk chunk, int path, int stop) except -1 nogil
    cdef int _ends(self, PathChunk chunk, int path) except -1 nogil
    cdef int _walk(self, PathChunk chunk, int offset, int length, int end) except -1 nogil
