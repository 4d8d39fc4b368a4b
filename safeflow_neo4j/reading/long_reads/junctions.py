"""Decide which junctions of a locus are real, and which are a real one misplaced.

An aligner misplaces a junction where the read has an error beside it. So the larger the share of a
junction's reads that have an insertion or a deletion there, the more reads it needs to be believed.
The reads of both strands are pooled, since an aligner may take an antisense read for a sense one.
"""

from collections.abc import Iterable

from ...graphs.genome.regions import MINUS, PLUS
from ..rna.graphs_from_reads import REACH, strongest_rivals

NOISE = 0.02
"""The share of a junction's reads that can be misplaced, or unspliced, with no sign of an error."""
NOISE_IF_ROUGH = 0.5
ROUGH = 12
"""A read is *rough* at a junction if it has an insertion or a deletion within so many bases."""
HIDDEN = 5
"""A read's own error can hide a shift of so many bases. After a larger one, it is not *clean*: it
has an insertion or a deletion as close as that."""
CLEAN_SHARE = 0.2


class Junction:
    """An intron, from its first base to the base after its last, counted within its locus.

    `votes` is the number of its reads on the plus strand, less those on the minus strand. It stands
    for its `target`, which may be itself, and `total` adds the reads of all that were moved to it.
    """

    def __init__(self, start: int, stop: int) -> None:
        self.start, self.stop = start, stop
        self.reads = self.rough_reads = self.clean_reads = self.votes = self.total = 0
        self.target: Junction | None = None
        self.is_trusted = False

    def count(self, strand: int, clearance: int) -> None:
        self.reads += 1
        self.rough_reads += clearance <= ROUGH
        self.clean_reads += clearance > HIDDEN
        self.votes += (strand == PLUS) - (strand == MINUS)

    def is_apart_from(self, other: "Junction") -> bool:
        """Tell whether too many reads are clean for this to be the other one, shifted."""
        shift = max(abs(other.start - self.start), abs(other.stop - self.stop))
        return HIDDEN < shift <= REACH and self.clean_reads > 2 + CLEAN_SHARE * other.clean_reads

    def noise(self) -> float:
        """Return the share of a near junction's reads that errors could have put here."""
        return NOISE + NOISE_IF_ROUGH * self.roughness()

    def stands_for(self) -> "Junction":
        return self.target or self

    def roughness(self) -> float:
        return self.rough_reads / self.reads


Chain = tuple[Junction, ...]
"""Consecutive junctions, from left to right."""


class _Sites:
    """Junctions filed by one of their ends, to find those whose end is within reach."""

    def __init__(self) -> None:
        self.bins: dict[int, list[Junction]] = {}

    def add(self, site: int, junction: Junction) -> None:
        for near in range((site - REACH) // (2 * REACH), (site + REACH) // (2 * REACH) + 1):
            self.bins.setdefault(near, []).append(junction)

    def around(self, site: int) -> list[Junction]:
        return self.bins.get(site // (2 * REACH), [])


def correct(junctions: Iterable[Junction], least_reads: int) -> list[Junction]:
    """Give misplaced junctions their targets, and return the trusted ones from left to right."""
    starts, stops, candidates = _Sites(), _Sites(), []
    for junction in sorted(junctions, key=lambda j: (-j.reads, j.start, j.stop)):
        junction.target = _target(junction, starts.around(junction.start))
        junction.stands_for().total += junction.reads
        if junction.target is None:
            starts.add(junction.start, junction)
            stops.add(junction.stop, junction)
            if junction.reads >= least_reads + junction.roughness():
                candidates.append(junction)
    candidates.sort(key=lambda j: (j.start, j.stop))
    rivals = strongest_rivals([(j.start, j.stop, j.total) for j in candidates])
    for junction, rival in zip(candidates, rivals, strict=True):
        near = starts.around(junction.start) + stops.around(junction.stop)
        junction.is_trusted = junction.reads >= NOISE * rival and not _has_slipped(junction, near)
    return [junction for junction in candidates if junction.is_trusted]


def _target(junction: Junction, stronger: list[Junction]) -> Junction | None:
    """Return the nearest junction whose misplaced reads could be all of this one's."""
    target, least_distance = None, 2 * REACH + 1
    for other in stronger:
        left, right = abs(other.start - junction.start), abs(other.stop - junction.stop)
        if max(left, right) <= REACH and left + right < least_distance:
            is_mirrored = junction.votes * other.votes < 0
            is_few = junction.reads <= 1 + junction.noise() * other.reads
            if is_mirrored or (is_few and not junction.is_apart_from(other)):
                target, least_distance = other, left + right
    return target


def _has_slipped(junction: Junction, near: list[Junction]) -> bool:
    """Tell whether one of its ends is just beside that of a much stronger junction."""
    for other in near:
        left, right = abs(other.start - junction.start), abs(other.stop - junction.stop)
        is_beside = 0 < left <= REACH or 0 < right <= REACH
        is_few = junction.reads < junction.noise() * other.total
        if is_beside and is_few and not junction.is_apart_from(other):
            return True
    return False
