"""A gene as biologists draw it: exons as boxes, junctions as arcs, and safe paths as tracks."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from math import sqrt
from xml.etree.ElementTree import Element

from ..base.quoting import printable
from ..base.results import GraphPaths, SafePath
from ..graphs.amounts import as_decimal
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Interval, Region, exons_of
from .genomic_axis import Arc, Axis, stacked
from .svg import EDGE, FAINT_INK, GUIDE, GUTTER, INK, TRACK, Figure, add, line, numbers, short

EXON_HEIGHT = 18
LEVEL_HEIGHT = 15
AXIS_Y = 30
TICK_SPACING = 78
LEGEND_WIDTH = 430
SHADE = "#F3F5F7"
STRANDS = {"+": ", forward strand →", "-": ", reverse strand ←"}


class GeneFigure(Figure):
    """From the top: the title, the axis, the splice graph, the tracks, the legend."""

    def __init__(
        self, batch: GraphBatch, result: GraphPaths, coordinates: Coordinates, extent: Region
    ) -> None:
        self._names = batch.vertex_names(0, batch.vertex_count)
        regions = zip(self._names, map(coordinates.region, range(batch.vertex_count)), strict=True)
        self._pieces = {name: (region.start, region.end) for name, region in regions if region}
        self._axis = axis = Axis(self._pieces.values())
        steps = (map(self._pieces.get, pair) for p in result.paths for pair in pairwise(p.vertices))
        leftwards = (tail > head for tail, head in steps if tail and head)
        self._is_leftwards = next(leftwards, extent.strand == "-")
        levels = stacked(self._junctions(batch))
        paths = [path for path in result.paths if self._exons(path)]

        exons_top = AXIS_Y + 20 + LEVEL_HEIGHT * max([0, *levels.values()])
        tracks_top = exons_top + EXON_HEIGHT + 34 - LEVEL_HEIGHT * min([0, *levels.values()])
        bottom = tracks_top + TRACK * len(paths)
        super().__init__(result.name, max(axis.width, LEGEND_WIDTH) + 24, bottom + 24)
        for left, right in axis.boxes:
            height = bottom - TRACK / 2 - AXIS_Y
            add(self.root, "rect", x=left, y=AXIS_Y, width=right - left, height=height, fill=SHADE)
        subtitle = _subtitle(result.name, extent)
        self.label(subtitle, -GUTTER, -2, text_anchor="start", fill=FAINT_INK)
        self._ruler()
        for arc, level in levels.items():
            self._arc(arc, level, exons_top + EXON_HEIGHT * (level < 0))
        for arc, level in levels.items():  # after all arcs, and on a white outline, to stay legible
            y = exons_top + (EXON_HEIGHT + 1) * (level < 0) - LEVEL_HEIGHT * level
            self.label(arc.label, arc.middle, y, font_size=8, stroke="white", stroke_width=2.5)
            self.label(arc.label, arc.middle, y, font_size=8, fill=FAINT_INK, class_="flow")
        for name, piece in self._pieces.items():
            vertex = add(self.root, "g", fill=FAINT_INK, class_="vertex")
            add(vertex, "title", printable(name))
            self._box(vertex, piece, exons_top + EXON_HEIGHT / 2, EXON_HEIGHT)
        self._cuts(exons_top)

        self.label("excess", -10, tracks_top - 15, text_anchor="end", font_style="italic")
        ordered = sorted(paths, key=lambda path: (self._exons(path), path.edges))
        for track in self.tracks(ordered, tracks_top):
            self._track(*track)
        self._legend(bottom + 14)

    def _junctions(self, batch: GraphBatch) -> Iterator[Arc]:
        counts: dict[tuple[float, float], int] = {}
        for tail, head, count in zip(batch.tails, batch.heads, batch.flows, strict=True):
            ends = exons_of(filter(None, (self._pieces.get(self._names[v]) for v in (tail, head))))
            if len(ends) == 2:
                span = self._axis.box(ends[0])[1], self._axis.box(ends[1])[0]
                counts[span] = counts.get(span, 0) + count
        for span, count in counts.items():
            text = _rounded(as_decimal(count, batch.scales[0]))
            yield Arc(*span, text, sqrt(count / max(*counts.values(), 1)))

    def _exons(self, path: SafePath) -> list[Interval]:
        return exons_of(filter(None, map(self._pieces.get, path.vertices)))

    def _ruler(self) -> None:
        axis, last_right, last_tick = self._axis, 0.0, None
        for exon, (left, right) in enumerate(axis.boxes):
            dashes = {"stroke_dasharray": "1.5 2"} if axis.is_shortened[exon] else {}
            line(self.root, last_right, AXIS_Y, f"H {numbers(left)}", INK, **dashes)
            line(self.root, left, AXIS_Y, f"H {numbers(right)}", INK)
            if last_tick is None or left - last_tick >= TICK_SPACING:
                line(self.root, left, AXIS_Y, "v -4", INK)
                self.label(f"{axis.exons[exon][0]:,}", left, AXIS_Y - 11, font_size=8)
                last_tick = left
            last_right = right

    def _arc(self, arc: Arc, level: int, y: float) -> None:
        # A cubic curve rises to three quarters of its controls' height. Leave room for the label.
        rise = (LEVEL_HEIGHT * level - (6 if level > 0 else -5)) * 4 / 3
        controls = numbers(arc.left, y - rise, arc.right, y - rise, arc.right, y)
        style = {"fill": "none", "stroke": EDGE, "stroke_width": 0.6 + 1.9 * arc.weight}
        route = f"M {numbers(arc.left, y)} C {controls}"
        add(self.root, "path", d=route, **style, class_="edge")

    def _cuts(self, top: float) -> None:
        """Show where an exon is cut into pieces."""
        exon_starts = {start for start, _ in self._axis.exons}
        for start in {start for start, _ in self._pieces.values()} - exon_starts:
            x = self._axis.box((start, start))[0]
            line(self.root, x, top, f"v {EXON_HEIGHT}", GUIDE, stroke_width=0.6)

    def _track(self, path: SafePath, track: Element, y: float, colour: str) -> None:
        exons = self._exons(path)
        for before, after in pairwise(map(self._axis.box, exons)):
            line(track, before[1], y, f"H {numbers(after[0])}", colour)
        for exon in exons:
            self._box(track, exon, y, 9)
        first, last = path.vertices[0], path.vertices[-1]
        left, right = (last, first) if self._is_leftwards else (first, last)
        if left not in self._pieces:
            _end_mark(track, self._axis.box(exons[0])[0] - 2.5, y)
        if right not in self._pieces:
            _end_mark(track, self._axis.box(exons[-1])[1] + 2.5, y)
        self.label(_rounded(path.excess), -10, y, text_anchor="end")

    def _box(self, parent: Element, stretch: Interval, middle: float, height: float) -> None:
        left, right = self._axis.box(stretch)
        width = max(right - left, 0.5)
        add(parent, "rect", x=left, y=middle - height / 2, width=width, height=height)

    def _legend(self, y: float) -> None:
        key, style = add(self.root, "g", fill=EDGE), {"text_anchor": "start", "font_size": 9}
        for x in 0, 16:
            add(key, "rect", x=x, y=y - 4.5, width=8, height=9)
        line(key, 0, y, "h 24", EDGE)
        self.label("maximal safe path", 30, y, **style)
        line(key, 130, y, "h 20", INK, stroke_dasharray="1.5 2")
        self.label("intron, shortened", 156, y, **style)
        if len(self._pieces) < len(self._names):
            _end_mark(key, 256, y)
            self.label("a transcript begins or ends", 264, y, **style)


def _subtitle(title: str, extent: Region) -> str:
    """Say where the gene lies. If the title already says that, give the gene's length instead."""
    bases = f"{extent.start:,}\N{EN DASH}{extent.end:,}"
    where = f"{extent.chromosome}:{bases}" if extent.chromosome else bases
    if title == str(extent):
        where = f"{extent.end - extent.start + 1:,} bases"
    return where + STRANDS.get(extent.strand or "", "")


def _end_mark(parent: Element, x: float, y: float) -> None:
    line(parent, x, y - 6, "v 12", INK, stroke_width=1.2)


def _rounded(amount: Decimal) -> str:
    """Round an amount to three significant digits, but keep all digits before the point."""
    return short(Decimal(round(amount)) if amount >= 100 else Decimal(f"{amount:.3g}"))
