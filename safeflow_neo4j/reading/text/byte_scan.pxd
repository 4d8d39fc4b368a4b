cimport cython

@cython.locals(byte=cython.uchar, lines=int, unusual=cython.uchar)
cpdef tuple survey(bytes block)
