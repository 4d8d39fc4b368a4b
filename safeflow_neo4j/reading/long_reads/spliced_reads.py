"""Keep the chain of junctions and the two ends of each spliced read in a locus."""

from array import array

from ...base.notes import Notes
from ..alignments.cursor import Cursor
from ..alignments.loci import Loci
from .junctions import Chain, Junction


class SplicedReads(Loci):
    """`ends` has, for each distinct chain, the start and the stop of each of its reads in turn."""

    def __init__(self, cursors: list[Cursor], notes: Notes) -> None:
        Loci.__init__(self, cursors, notes)
        self.junctions: dict[int, Junction] = {}
        self.ends: dict[Chain, array[int]] = {}
        self.spliced = self.unspliced = 0

    def clear(self) -> None:
        self.junctions, self.ends = {}, {}

    def add(self, cursor: Cursor) -> None:
        if cursor.bound_count == 2:
            self.unspliced += 1
        else:
            self.spliced += 1
            self._add_spliced(cursor)

    def _add_spliced(self, cursor: Cursor) -> None:
        strand, crossed = cursor.strands.of_spliced(), []
        for at in range(1, cursor.bound_count - 1, 2):
            start, stop = cursor.bounds[at] - self.first, cursor.bounds[at + 1] - self.first
            junction = self.junctions.get(start << 32 | stop)
            if junction is None:
                junction = self.junctions[start << 32 | stop] = Junction(start, stop)
            junction.count(strand, min(cursor.clearance[at], cursor.clearance[at + 1]))
            crossed.append(junction)
        ends = self.ends.get(chain := tuple(crossed))
        if ends is None:
            ends = self.ends[chain] = array("i")
        ends.append(cursor.bounds[0] - self.first)
        ends.append(cursor.bounds[cursor.bound_count - 1] - self.first)
