"""Choose an assembly graph's weights, and hand it to the collector."""

import re
from array import array
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import repeat
from operator import indexOf
from typing import NamedTuple

from ...base.errors import InputError
from ...base.progress import note
from ...graphs.amounts import parse_decimal
from ...graphs.arrays import NONE, Ints, int64s
from ...graphs.assembly import Assembly
from ...graphs.collector import Collector
from ...graphs.depths.depth_units import Depths, noise_level
from .records import NO_LENGTH, AssemblyRecords, TagColumns

LINK_COUNTS = ("RC", "FC", "KC", "EC", "ec", "ew", "dc", "cf")
SEGMENT_TOTALS = ("KC", "RC", "FC")
"""These are summed over a segment's length."""
SEGMENT_DEPTHS = ("DP", "dp", "rd", "km", *SEGMENT_TOTALS)
PATHS = "paths"


class Weights(NamedTuple):
    name: str
    records: TagColumns | None
    gap: str | None
    """Why they do not cover the whole graph."""

    def __str__(self) -> str:
        return (
            f"{self.name} on {'some ' * bool(self.gap)}{self.records.noun}s"
            if self.records
            else PATHS
        )


def records_for(weight: str | None) -> AssemblyRecords:
    """Make ready to hold the usual tags, and the one that the user has named."""
    named = [weight] if weight else []
    return AssemblyRecords([*SEGMENT_DEPTHS, *named], [*LINK_COUNTS, *named])


def collect_assembly(
    parts: AssemblyRecords, weight: str | None, collector: Collector, facts: str = ""
) -> None:
    """Hand the graph to the collector, and say how it was taken, beginning with the `facts`."""
    try:
        if collector.fault is None:
            note(f"{collector.label}: {facts}{_weigh(parts, weight, collector)}")
    except InputError as error:
        collector.reject(error)
    collector.close_graph()


def _weigh(parts: AssemblyRecords, weight: str | None, collector: Collector) -> str:
    records = parts.record_of_each_segment()
    offered = list(_offered(parts, records))
    chosen, original = _choose(offered, weight), parts.links.merge()
    counts = None
    if chosen.records is parts.link_records:
        counts = _counts(parts.link_records, chosen.name, original)
    elif chosen.records is None:
        counts = _crossings(parts, original)
    segments, overlaps = parts.links.unfold(collector.graph, counts)
    sequences = list(map(parts.sequences.get, range(len(records)), repeat(b"")))
    collector.set_assembly(Assembly(segments, overlaps, sequences))

    noise = None
    if chosen.records is parts.segment_records:
        units, scale, tolerance = _depths(parts, chosen.name).in_units()
        depths = array("q", [units[records[segment]] for segment in segments])
        noise = noise_level(collector.weigh_vertices(depths, scale, tolerance), scale, tolerance)
    elif chosen.records is None:
        visits = _visits(parts)
        collector.set_throughputs(array("q", [visits[segment] for segment in segments]))

    others = ", ".join(str(weights) for weights in offered if weights is not chosen)
    return (
        f"weighed by {chosen}, with --cycles and --repair {collector.repair or 'slack'}"
        + f"; it also has {others} (see --weight)" * bool(others)
        + f"; for the noise in its depths, try --min-excess {noise}" * bool(noise)
    )


def _offered(parts: AssemblyRecords, records: Sequence[int]) -> Iterator[Weights]:
    undeclared = None
    if NONE in records:
        name = parts.links.segment_name(indexOf(records, NONE))
        undeclared = f"the segment {name} is linked to, but is not in the file; is it cut short?"
    for kind, gap in (parts.link_records, None), (parts.segment_records, undeclared):
        for tag, column in kind.columns.items():
            if tag in kind.present:
                yield Weights(
                    tag.decode(), kind, _gap(parts, kind, tag.decode(), len(column)) or gap
                )
    if parts.visits:
        yield Weights(PATHS, None, None)


def _gap(parts: AssemblyRecords, kind: TagColumns, tag: str, covered: int) -> str | None:
    if covered < len(kind.lines):
        return f"line {kind.lines[covered]}: the {kind.noun} has no {tag} count, and others have"
    if kind is parts.segment_records and tag in SEGMENT_TOTALS and NO_LENGTH in parts.lengths:
        line = kind.lines[parts.lengths.index(NO_LENGTH)]
        return f"line {line}: the segment has neither a sequence nor LN to divide its {tag} by"
    return None


def _choose(offered: list[Weights], weight: str | None) -> Weights:
    wanted = [weights for weights in offered if weight in (None, weights.name)]
    for weights in wanted:
        if not weights.gap:
            return weights
    if wanted:
        raise InputError(wanted[0].gap)
    if offered:
        raise InputError(f"it has no weight {weight!r}, but {', '.join(map(str, offered))}")
    raise InputError(
        f"it has no weights: no count on its links ({', '.join(LINK_COUNTS)}), no depth on its"
        f" segments ({', '.join(SEGMENT_DEPTHS)}) and no paths, and an overlap is not a flow."
        " --weight names another tag"
    )


def _numbers(records: TagColumns, tag: str) -> list[tuple[int, int]]:
    @cache
    def parse(text: bytes) -> tuple[int, int]:
        try:
            return parse_decimal(text.decode(), f"{tag} value")
        except InputError as error:
            raise InputError(f"line {records.lines[column.index(text)]}: {error}") from None

    column = records.columns[tag.encode()]
    return list(map(parse, column))


def _counts(records: TagColumns, tag: str, original: Sequence[int]) -> list[tuple[int, int]]:
    counts = _numbers(records, tag)
    for link, first in enumerate(original):
        if counts[link] != counts[first]:
            raise InputError(
                f"lines {records.lines[first]} and {records.lines[link]} are the same link, as it"
                f" is or from the other strand, and differ in {tag}; give it one count"
            )
    return counts


def _depths(parts: AssemblyRecords, tag: str) -> Depths:
    decimals = _numbers(parts.segment_records, tag)
    if tag not in SEGMENT_TOTALS:
        return Depths(decimals)
    # A segment has one k-mer for each base beyond its overlap.
    overlap = parts.common_overlap() if tag == "KC" else 0
    return Depths(decimals, [max(length - overlap, 1) for length in parts.lengths])


def _strand(parts: AssemblyRecords, step: bytes) -> int:
    if not re.fullmatch(b".+[+-]", step):
        raise InputError(
            f"a path has the step {step.decode()[:80]!r}, and not a segment with + or -"
        )
    return 2 * parts.links.segment(step[:-1]) + step.endswith(b"-")


def _crossings(parts: AssemblyRecords, original: Sequence[int]) -> list[tuple[int, int]]:
    links, crossed = parts.links, [0] * parts.links.count
    link_of = {}
    for link, first in enumerate(original):
        tail, head = links.tails[link], links.heads[link]
        link_of[tail, head] = link_of[head ^ 1, tail ^ 1] = first
    for (before, after), times in parts.crossings.items():
        ends = _strand(parts, before), _strand(parts, after)
        if ends not in link_of:
            raise InputError(
                f"a path goes from {before.decode()} to {after.decode()}, and no link does"
            )
        crossed[link_of[ends]] += times
    return [(times, 0) for times in crossed]


def _visits(parts: AssemblyRecords) -> Ints:
    visits = int64s(parts.links.segment_count())
    for step, times in parts.visits.items():
        if _strand(parts, step) // 2 >= len(visits):
            raise InputError(f"a path visits {step.decode()}, and there is no such segment")
        visits[_strand(parts, step) // 2] += times
    return visits
