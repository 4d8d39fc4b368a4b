cimport cython

from .pieces cimport Piece

@cython.locals(piece=Piece, reads=cython.longlong)
cpdef long long reads_in(list places) except -1
@cython.locals(place=tuple, piece=Piece, at=Py_ssize_t)
cpdef dict neighbours(list places, Py_ssize_t steps)
