"""GFA 1.0 to 1.2: one assembly graph or pangenome to a file."""

import re
import sys
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain, pairwise, starmap

from ...base.errors import InputError
from ...base.notes import Notes
from ...graphs.assembly import UNKNOWN_OVERLAP
from ...graphs.collector import Collector
from ...graphs.edge_list import EdgeList
from ..assembly.records import NO_LENGTH
from ..assembly.weights import PATHS, collect_assembly, records_for
from ..text.input_file import InputFile

NAME = "GFA"
OPTIONS = ("encoding", "weight")

LINK_LAYOUT = "a link is: L, segment, + or -, segment, + or -, overlap"
STRANDS = {b"+": 0, b"-": 1}
RECORD = (
    r"\s*([LJ]\s+\S.*\s[+-]\s+\S.*\s[+-]\s+\S"
    r"|H\s+VN:Z:"
    r"|S\t\S+\t(\*|[ACGTNacgtn]{4,})(\t\w\w:\w:|\s*$))"
)
UNUSED_RECORDS = re.compile(rb"[ACQTYZax]")
"""Containments, and what assemblers add about their reads."""
WALK_STEP = b"([<>])([^<>]+)"

Ends = frozenset[int]


class GfaParser:
    def __init__(self, weight: str | None, wants_sequences: bool, notes: Notes) -> None:
        self.parts = records_for(weight)
        self._notes = notes
        self._jumps: dict[int, int] = {}  # the line of each link that is a jump
        self._starred: list[int] = []  # the links whose overlap is `*`
        self._walks: list[tuple[int, bytes]] = []  # the stated length and the steps of each `W`
        self._wants_sequences = wants_sequences
        self._wants_paths = weight in (None, PATHS)

    def add(self, number: int, line: bytes) -> None:
        kind, *fields = fields_of(line) or [b"H"]
        if kind == b"S":
            self._segment(number, fields)
        elif kind in (b"L", b"J"):
            self._link(number, fields, _overlap if kind == b"L" else _distance)
            if kind == b"J":
                self._jumps[self.parts.links.count - 1] = number
            elif fields[4] == b"*":
                self._starred.append(self.parts.links.count - 1)
        elif kind == b"P":
            self._path(re.split(b"(?<=[+-])[,;]", b"".join(fields[1:2])))
        elif kind == b"W":
            self._walk(number, fields)
        elif re.match(rb"H?[\s#]*graph number", line.strip()):
            raise InputError(
                "a `graph number` header comes after many lines that are under no header"
            )
        elif UNUSED_RECORDS.fullmatch(kind):
            self._notes.left_out("record", "other than segments, links and paths", f"line {number}")
        elif kind != b"H" and not kind.startswith(b"#"):
            self._other_text(number, line)

    def take_overlaps_from_walks(self) -> None:
        """Give no overlap to each `*` link on a walk that is as long as its segments together."""
        if not (self._starred and self._walks):
            return
        links = self.parts.links
        declared = zip(self.parts.declared, self.parts.lengths, strict=False)
        segments = {links.segment_name(s).encode(): (s, n) for s, n in declared if n != NO_LENGTH}
        abutting: set[Ends] = set()
        for stated, text in self._walks:
            steps = re.findall(WALK_STEP, text)
            if all(name in segments for _, name in steps):
                strands = [2 * segments[name][0] + (arrow == b"<") for arrow, name in steps]
                if stated == sum(segments[name][1] for _, name in steps):
                    abutting.update(starmap(_ends, pairwise(strands)))
        for link in self._starred:
            if self._ends_of(link) in abutting:
                links.overlaps[link] = 0

    def prefer_links_to_jumps(self) -> None:
        """Where an `L` and a `J` join the same ends, the `L` says how they overlap."""
        links, ends = self.parts.links, self._ends_of
        others = (link for link in range(links.count) if link not in self._jumps)
        overlaps = {ends(link): links.overlaps[link] for link in others} if self._jumps else {}
        for jump, line in self._jumps.items():
            if ends(jump) in overlaps:
                links.overlaps[jump] = overlaps[ends(jump)]
                self._notes.left_out("jump", "between ends that a link joins", f"line {line}")

    def _ends_of(self, link: int) -> Ends:
        return _ends(self.parts.links.tails[link], self.parts.links.heads[link])

    def _other_text(self, number: int, line: bytes) -> None:
        if self.parts.links.segment_count():
            found = line.strip()[:80].decode(errors="replace")
            raise InputError(f"expected a GFA 1 record but found {found!r}")
        self._notes.left_out("line", "above the first record", f"line {number}")

    def _segment(self, number: int, fields: list[bytes]) -> None:
        if len(fields) < 2 or not fields[0]:
            raise InputError("a segment is: S, name, sequence or *")
        parts, (name, sequence, *tags) = self.parts, fields
        segment, length = parts.links.segment(name), len(sequence)
        if sequence in (b"*", b""):
            stated = (tag[5:] for tag in tags if re.fullmatch(rb"LN:i:\d{1,18}", tag))
            length = int(next(stated, NO_LENGTH if sequence else 0))
            sequence = b""
        if self._wants_sequences and len(sequence) == length:
            parts.sequences[segment] = sequence
        parts.declared.append(segment)
        parts.lengths.append(length)
        parts.segment_records.add(number, tags)

    def _link(self, number: int, fields: list[bytes], overlap: Callable[[bytes], int]) -> None:
        if len(fields) < 5 or not all(fields[:3]) or not {fields[1], fields[3]} <= STRANDS.keys():
            raise InputError(LINK_LAYOUT)
        links = self.parts.links
        tail = 2 * links.segment(fields[0]) + STRANDS[fields[1]]
        links.add(tail, 2 * links.segment(fields[2]) + STRANDS[fields[3]], overlap(fields[4]))
        self.parts.link_records.add(number, fields[5:])

    def _walk(self, number: int, fields: list[bytes]) -> None:
        text = b"".join(fields[5:6])
        steps = re.findall(WALK_STEP, text)
        self._path([name + (b"+" if arrow == b">" else b"-") for arrow, name in steps])
        if not text.startswith((b">", b"<")):
            self.parts.bad_walk = self.parts.bad_walk or number
        if self._wants_sequences and re.fullmatch(rb"\d{1,18} \d{1,18}", b" ".join(fields[3:5])):
            self._walks.append((int(fields[4]) - int(fields[3]), text))

    def _path(self, steps: list[bytes]) -> None:
        if self._wants_paths:
            self.parts.visits.update(steps)
            self.parts.crossings.update(pairwise(steps))
        else:  # only to record that the file has paths
            self.parts.visits.update(steps[:1])


def recognises(file: InputFile) -> bool:
    return any(re.match(RECORD, line[:2000]) for line in file.sample)


def read(file: InputFile, collector: Collector) -> Iterable[None]:
    weight = file.options["weight"]
    graph, parser = EdgeList(), GfaParser(weight, collector.wants_sequences, file.notes)
    blocks = file.blocks(sys.maxsize)  # a segment can be a whole chromosome
    for number, line in enumerate(chain.from_iterable(map(bytes.splitlines, blocks)), 1):
        try:
            parser.add(number, line)
        except InputError as error:
            collector.reject(graph, error, f"line {number}")
    parser.take_overlaps_from_walks()
    parser.prefer_links_to_jumps()
    collect_assembly(graph, parser.parts, weight, collector)
    return ()  # a generator would keep the records alive while the graph is searched


def fields_of(line: bytes) -> list[bytes]:
    line = line.strip()
    if line[1:2] != b"\t":
        return line.split()
    return [field.strip() for field in line.split(b"\t")] if b" " in line else line.split(b"\t")


def _ends(tail: int, head: int) -> Ends:
    """Identify the link between two strands in a way that its mirror image shares."""
    return frozenset((tail, head ^ 1))


@lru_cache(4096)
def _overlap(cigar: bytes) -> int:
    """Return the length of an overlap. With an insertion or a deletion, it has no one length."""
    if cigar == b"OM":  # spoa's way to write 0M
        return 0
    if not re.fullmatch(rb"(\d{1,9}[M=X])+", cigar):
        return UNKNOWN_OVERLAP
    return min(sum(map(int, re.findall(rb"\d+", cigar))), ~UNKNOWN_OVERLAP)


def _distance(bases: bytes) -> int:
    return -int(bases) if re.fullmatch(rb"[-+]?\d{1,9}", bases) else UNKNOWN_OVERLAP
