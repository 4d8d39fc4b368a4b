"""A genomic axis on which exons are to scale and long introns are not, and arcs along it."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from ..graphs.genome.regions import Interval, exons_of

EXONS_WIDTH = 380
LEAST_EXON = 3
LEAST_INTRON, WIDEST_INTRON = 12, 22
INTRONS_WIDTH = 200
"""Few introns may be wider, so that they take this much."""
CHARACTER = 4.8


class Axis:
    def __init__(self, pieces: Iterable[Interval]) -> None:
        self.exons = exons_of(pieces)
        self.per_base = EXONS_WIDTH / sum(end - start + 1 for start, end in self.exons)
        widest = max(WIDEST_INTRON, min(INTRONS_WIDTH / len(self.exons), 3 * WIDEST_INTRON))
        self.boxes: list[tuple[float, float]] = []
        self.is_shortened: list[bool] = []
        """For the intron before each exon."""
        right, last_base = 0.0, None
        for start, end in self.exons:
            intron = self.per_base * (start - last_base - 1) if last_base else 0
            left = right + (min(max(intron, LEAST_INTRON), widest) if last_base else 0)
            right, last_base = left + max(self.per_base * (end - start + 1), LEAST_EXON), end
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
    """From 0 to 1."""


def stacked(arcs: Iterable[Arc]) -> dict[Arc, int]:
    """Give each arc a level: the strongest chain above the exons, and the others below zero."""
    above: list[Arc] = []
    below: list[Arc] = []
    for arc in sorted(arcs, key=lambda arc: -arc.weight):
        is_crowded = any(arc.left < other.right and other.left < arc.right for other in above)
        (below if is_crowded else above).append(arc)
    return _levels(above) | {arc: -level for arc, level in _levels(below).items()}


def _levels(arcs: list[Arc]) -> dict[Arc, int]:
    """An arc clears the labels of shorter ones that lie under it, and its own label is free."""
    levels: dict[Arc, int] = {}
    for arc in sorted(arcs, key=lambda arc: arc.right - arc.left):
        under = (n for other, n in levels.items() if arc.left < _middle(other) < arc.right)
        level = max(under, default=0) + 1
        while any(n == level and _labels_meet(arc, other) for other, n in levels.items()):
            level += 1
        levels[arc] = level
    return levels


def _middle(arc: Arc) -> float:
    return (arc.left + arc.right) / 2


def _labels_meet(arc: Arc, other: Arc) -> bool:
    return abs(_middle(arc) - _middle(other)) < CHARACTER * (len(arc.label + other.label) + 1) / 2
