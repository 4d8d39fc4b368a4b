cimport cython

cdef int MAX_DIGITS, ZERO, NINE


@cython.locals(cell=str, digits=cython.longlong, places=int, is_plain=bint, code=int, point=int, at=int)
cpdef tuple plain_decimals(list cells, str mark)
