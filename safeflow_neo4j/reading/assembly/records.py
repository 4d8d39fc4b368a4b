"""The records of an assembly graph, as they are in its file."""

from array import array
from collections import Counter
from collections.abc import Iterable

from ...base.errors import InputError
from ...graphs.arrays import NONE, Ints, int32s
from .links import Links

NO_LENGTH = NONE


class TagColumns:
    """The line numbers of segments or links, and the values of tags that could be weights.

    A tag's column ends at the first record that lacks it.
    """

    def __init__(self, noun: str, tags: Iterable[str]) -> None:
        self.noun = noun
        self.lines = array("q")
        self.columns: dict[bytes, list[bytes]] = {tag.encode(): [] for tag in tags}
        self.present: set[bytes] = set()

    def add(self, line: int, fields: list[bytes]) -> None:
        record = len(self.lines)
        for field in fields:
            column = self.columns.get(field[:2])
            if column is not None and len(field) > 4 and field[3] in b"if":
                if not column:
                    self.present.add(field[:2])
                if len(column) == record:
                    column.append(field[5:])
        self.lines.append(line)


class AssemblyRecords:
    """`declared` and `lengths` have an entry for each segment record, in the file's order."""

    def __init__(self, segment_tags: Iterable[str], link_tags: Iterable[str]) -> None:
        self.segment_records = TagColumns("segment", segment_tags)
        self.link_records = TagColumns("link", link_tags)
        self.declared = array("i")
        self.lengths = array("q")
        self.sequences: dict[int, bytes] = {}
        self.links = Links()
        self.visits: Counter[bytes] = Counter()
        """How often the paths visit each strand, which is written as in `12+`."""
        self.crossings: Counter[tuple[bytes, bytes]] = Counter()
        self.bad_walk: int | None = None
        """The line of the first walk whose steps cannot be read."""

    def record_of_each_segment(self) -> Ints:
        records = int32s(self.links.segment_count(), NONE)
        for record, segment in enumerate(self.declared):
            if records[segment] != NONE:
                line, name = self.segment_records.lines[record], self.links.segment_name(segment)
                raise InputError(f"line {line}: the segment {name} is there twice")
            records[segment] = record
        return records

    def common_overlap(self) -> int:
        """Return the overlap of all links, as a de Bruijn graph has one, or else zero."""
        overlaps = set(memoryview(self.links.overlaps)[: self.links.count])
        shared = {overlap for overlap in overlaps if overlap >= 0}
        return shared.pop() if len(shared) == 1 else 0
