from .coverage cimport Coverage

cdef tuple _edges(list pieces, dict introns, Coverage coverage, junction_filter)
