cimport cython

@cython.locals(byte=cython.uchar, lines=int, unusual=cython.uchar)
cpdef tuple scan_bytes(bytes block)
