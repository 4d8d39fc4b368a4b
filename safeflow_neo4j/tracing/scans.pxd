cimport cython

@cython.locals(left='long long[::1]', edge=int)
cpdef remainders(const int[::1] ends, const long long[::1] flows, const long long[::1] throughputs)
@cython.locals(found='int[::1]', at=int)
cpdef gathered(const int[::1] values, const int[::1] places)
@cython.locals(places='int[::1]', at=int)
cpdef first_places(const int[::1] values, int size)
