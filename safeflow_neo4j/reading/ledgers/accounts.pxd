cimport cython

from ...graphs.name_table cimport NameTable

cdef int NONE


@cython.locals(numbers='int[::1]', name=str, key=bytes)
cdef object _numbered(list column, NameTable table, list names)
@cython.locals(payers='int[::1]', payees='int[::1]', names=list, used=list, row=int, account=int, side=int)
cpdef object accounts_of_rows(accounts, list rows, int[::1] scratch)
@cython.locals(renumbered='int[::1]')
cdef object _renumbered(int[::1] ends, list rows, int[::1] numbers)
