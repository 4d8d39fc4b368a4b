"""Choose which of an assembly graph's tags are its weights, and build the graph."""

import re
from array import array
from collections.abc import Iterator, Sequence
from decimal import ROUND_UP, Context
from functools import cache
from operator import indexOf
from typing import NamedTuple

from ...base.errors import InputError
from ...graphs.amounts import parse_decimal
from ...graphs.arrays import NONE, Ints, int64s
from ...graphs.assembly import Assembly
from ...graphs.collector import Collector
from ...graphs.depths.forks import weigh_by_depths
from ...graphs.edge_list import EdgeList
from ...graphs.units import Counted, Units, counted_depths
from .records import NO_LENGTH, AssemblyRecords, TagColumns

LINK_COUNTS = ("RC", "FC", "KC", "EC", "ec", "ew", "dc", "cf")
SEGMENT_TOTALS = ("KC", "RC", "FC")
"""These tags hold a total over the segment, which is divided by its length."""
SEGMENT_DEPTHS = ("DP", "dp", "rd", "km", *SEGMENT_TOTALS)
NOISE_QUANTILE = 0.8
PATHS = "paths"


class Weights(NamedTuple):
    name: str
    records: TagColumns | None
    gap: str | None
    """Why these weights do not cover the whole graph, or None if they do."""

    def __str__(self) -> str:
        return (
            f"{self.name} on {'some ' * bool(self.gap)}{self.records.noun}s"
            if self.records
            else PATHS
        )


def records_for(weight: str | None) -> AssemblyRecords:
    """Return empty records that keep the usual tags, and the one that the user has named."""
    named = [weight] if weight else []
    return AssemblyRecords([*SEGMENT_DEPTHS, *named], [*LINK_COUNTS, *named])


def collect_assembly(
    graph: EdgeList,
    parts: AssemblyRecords,
    weight: str | None,
    collector: Collector,
    facts: str = "",
) -> None:
    """Fill the graph and add it to the collector. The note on its weights begins with `facts`."""
    others: list[Weights] = []
    chosen, advice = Weights("", None, None), ""
    try:
        if not graph.fault:
            chosen, others, advice = _fill(graph, parts, weight)
    except InputError as error:
        collector.reject(graph, error)
    if collector.add(graph):
        terms = f"with --cycles and --repair {collector.repair or 'slack'}"
        sentence = f"{facts}weighed by {{}}, {terms}"
        collector.notes.chose(sentence, str(chosen), map(str, others), "--weight", advice)


def _fill(
    graph: EdgeList, parts: AssemblyRecords, weight: str | None
) -> tuple[Weights, list[Weights], str]:
    """Build the graph. Return the weights that were chosen, the others, and any advice."""
    records = parts.record_of_each_segment()
    offered = list(_offered(parts, records))
    chosen, original = _choose(offered, weight), parts.links.merge()
    counts = None
    if chosen.records is parts.link_records:
        counts = _counts(parts.link_records, chosen.name, original)
    elif chosen.records is None:
        counts = _crossings(parts, original)
    segments, overlaps = parts.links.unfold(graph, counts)
    sequences = list(map(parts.sequences.get, range(len(records))))
    graph.assembly = Assembly(segments, overlaps, sequences)
    graph.declare(is_stranded=True, allows_slack=True, allows_cycles=True)

    noise = None
    if chosen.records is parts.segment_records:
        counted, units = _depths(parts, chosen.name)
        depths = [counted[records[segment]] for segment in segments]
        noise = _noise_level(weigh_by_depths(graph, depths, units), units)
    elif chosen.records is None:
        visits = _visits(parts)
        graph.set_depths(array("q", [visits[segment] for segment in segments]))

    others = [weights for weights in offered if weights is not chosen]
    advice = f"for the noise in its depths, try --min-excess {noise}" if noise else ""
    if counts and not any(digits for digits, _ in counts):
        usable = [weights.name for weights in others if not weights.gap]
        advice = f"{chosen.name} is 0 on every link, so no link is safe"
        advice += f": try --weight {usable[0]}" if usable else ""
    return chosen, others, advice


def _noise_level(imbalances: list[int], units: Units) -> str | None:
    """Suggest a `min_excess`. Exact depths balance at every fork, so any imbalance is noise."""
    level = sorted(imbalances)[int(NOISE_QUANTILE * len(imbalances))] if imbalances else 0
    return f"{Context(2, ROUND_UP).plus(units.decimal(level)):f}" if level > units.margin else None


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
        bad_walk = f"line {parts.bad_walk}: a walk has its steps in field 7, as in >1<2"
        yield Weights(PATHS, None, bad_walk if parts.bad_walk else None)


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
            return parse_decimal(text.decode(errors="replace"), f"{tag} value")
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


def _depths(parts: AssemblyRecords, tag: str) -> Counted:
    decimals = _numbers(parts.segment_records, tag)
    if tag not in SEGMENT_TOTALS:
        return counted_depths(decimals)
    # A segment has one k-mer for each base beyond its overlap.
    overlap = parts.common_overlap() if tag == "KC" else 0
    return counted_depths(decimals, [max(length - overlap, 1) for length in parts.lengths])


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
