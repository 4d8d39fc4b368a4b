"""A genomic axis on which exons are to scale and long introns are not, and arcs along it."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from ..graphs.genome.regions import Interval, exons_of

EXONS_WIDTH = 380
"""The width of all exons together."""
MIN_EXON_WIDTH = 3
MIN_INTRON_WIDTH, MAX_INTRON_WIDTH = 12, 22
INTRONS_WIDTH = 200
"""A gene with few introns may draw them up to three times as wide, to fill about this width."""
CHARACTER_WIDTH = 4.8


class Axis:
    def __init__(self, pieces: Iterable[Interval]) -> None:
        self.exons = exons_of(pieces)
        per_base = EXONS_WIDTH / sum(end - start + 1 for start, end in self.exons)
        widest = max(MAX_INTRON_WIDTH, min(INTRONS_WIDTH / len(self.exons), 3 * MAX_INTRON_WIDTH))
        self.boxes: list[tuple[float, float]] = []
        self.is_shortened: list[bool] = []
        """Whether the intron before each exon is drawn shorter than to scale."""
        right, last_base = 0.0, None
        for start, end in self.exons:
            intron = per_base * (start - last_base - 1) if last_base else 0
            left = right + (min(max(intron, MIN_INTRON_WIDTH), widest) if last_base else 0)
            right, last_base = left + max(per_base * (end - start + 1), MIN_EXON_WIDTH), end
            self.boxes.append((left, right))
            self.is_shortened.append(intron > widest)
        self.width = right

    def box(self, stretch: Interval) -> tuple[float, float]:
        """Return the left and right edges of a stretch within an exon."""
        exon = bisect_right(self.exons, stretch[0], key=lambda exon: exon[0]) - 1
        (start, end), (left, right) = self.exons[exon], self.boxes[exon]
        per_base = (right - left) / (end - start + 1)
        return left + per_base * (stretch[0] - start), left + per_base * (stretch[1] + 1 - start)


class Arc(NamedTuple):
    left: float
    right: float
    label: str
    weight: float
    """How heavily the arc is drawn, from 0 to 1."""

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def stacked(arcs: Iterable[Arc]) -> dict[Arc, int]:
    """Give each arc a level, which is positive above the exons and negative below them.

    Heavier arcs choose first. An arc goes above unless it overlaps one that is already there.
    """
    above: list[Arc] = []
    below: list[Arc] = []
    for arc in sorted(arcs, key=lambda arc: -arc.weight):
        is_crowded = any(arc.left < other.right and other.left < arc.right for other in above)
        (below if is_crowded else above).append(arc)
    return _levels(above) | {arc: -level for arc, level in _levels(below).items()}


def _levels(arcs: list[Arc]) -> dict[Arc, int]:
    """Raise each arc above the labels of shorter arcs under it, and until its own label fits."""
    levels: dict[Arc, int] = {}
    for arc in sorted(arcs, key=lambda arc: arc.right - arc.left):
        under = (n for other, n in levels.items() if arc.left < other.middle < arc.right)
        level = max(under, default=0) + 1
        while any(n == level and _labels_collide(arc, other) for other, n in levels.items()):
            level += 1
        levels[arc] = level
    return levels


def _labels_collide(arc: Arc, other: Arc) -> bool:
    return abs(arc.middle - other.middle) < CHARACTER_WIDTH * (len(arc.label + other.label) + 1) / 2
