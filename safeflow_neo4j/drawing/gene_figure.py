"""A gene as biologists draw it: exons as boxes, junctions as arcs, and safe paths as tracks."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from math import sqrt
from xml.etree.ElementTree import Element

from ..base.results import SafePath
from ..graphs.genome.regions import Interval, Region, exons_of
from . import svg
from .genomic_axis import Arc, Axis, stacked
from .scene import Scene
from .svg import EDGE, FAINT_INK, GUIDE, HIGHLIGHT, INK, TRACK, Figure, add, goes_on, line, numbers

EXON_HEIGHT = 18
LEVEL_HEIGHT = 15
AXIS_Y = 30
TICK_SPACING = 78
LEGEND_WIDTH = 430
SHADE = "#F3F5F7"
STRANDS = {"+": ", forward strand →", "-": ", reverse strand ←"}


class GeneFigure(Figure):
    """From the top: the title, the axis, the splice graph, the tracks, the legend."""

    def __init__(self, scene: Scene, pieces: dict[str, Interval], extent: Region) -> None:
        """`pieces` and `extent` are those of the whole gene."""
        self._all_pieces, self.written = pieces, svg.notation(scene.amounts(), may_be_exact=False)
        self._pieces = {name: pieces[name] for name in scene.vertices if name in pieces}
        self._axis = axis = Axis(self._pieces.values())
        steps = (map(pieces.get, pair) for p in scene.paths for pair in pairwise(p.vertices))
        leftwards = (tail > head for tail, head in steps if tail and head)
        self._is_leftwards = next(leftwards, extent.strand == "-")
        levels = stacked(self._junctions(scene))
        paths = [path for path in scene.paths if self._exons(path)]

        exons_top = AXIS_Y + 20 + LEVEL_HEIGHT * max([0, *levels.values()])
        tracks_top = exons_top + EXON_HEIGHT + 34 - LEVEL_HEIGHT * min([0, *levels.values()])
        bottom = tracks_top + TRACK * len(paths)
        width = max(axis.width, LEGEND_WIDTH + 60 * bool(scene.centres)) + 24
        notes = [_subtitle(scene.title, extent), *scene.notes]
        super().__init__(scene.title, width, bottom + 24, notes, scene.paths)
        height = bottom - TRACK / 2 - AXIS_Y
        for left, right in axis.boxes:
            add(self.root, "rect", x=left, y=AXIS_Y, width=right - left, height=height, fill=SHADE)
        for name in scene.centres & self._pieces.keys():
            band = add(self.root, "g", fill=HIGHLIGHT, stroke=HIGHLIGHT, stroke_width=4)
            self._box(band, pieces[name], AXIS_Y + height / 2, height)
        self._ruler()
        for arc, level in levels.items():
            self._arc(arc, level, exons_top + EXON_HEIGHT * (level < 0))
        for arc, level in levels.items():  # after all arcs, and on a white outline, to stay legible
            y = exons_top + (EXON_HEIGHT + 1) * (level < 0) - LEVEL_HEIGHT * level
            self.label(arc.label, arc.middle, y, font_size=8, stroke="white", stroke_width=2.5)
            self.label(arc.label, arc.middle, y, font_size=8, fill=FAINT_INK, class_="flow")
        for name, piece in self._pieces.items():
            vertex = self.group("vertex", name, fill=FAINT_INK)
            self._box(vertex, piece, exons_top + EXON_HEIGHT / 2, EXON_HEIGHT)
        self._cuts(exons_top)

        ordered = sorted(paths, key=lambda path: (self._exons(path), path.edges))
        for track in self.tracks(ordered, tracks_top):
            self._track(*track)
        self._legend(bottom + 14, any(v not in pieces for path in paths for v in path.vertices))

    def _junctions(self, scene: Scene) -> Iterator[Arc]:
        flows: dict[tuple[float, float], Decimal] = defaultdict(Decimal)
        for tail, head, flow in scene.edges.values():
            ends = exons_of(filter(None, map(self._pieces.get, (tail, head))))
            if len(ends) == 2:
                flows[self._axis.box(ends[0])[1], self._axis.box(ends[1])[0]] += flow
        for span, flow in flows.items():
            yield Arc(*span, self.written(flow), sqrt(flow / (max(flows.values()) or 1)))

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
        names = path.vertices[::-1] if self._is_leftwards else path.vertices
        pieces = [name for name in names if name in self._all_pieces]
        left, right = self._axis.box(exons[0])[0], self._axis.box(exons[-1])[1]
        for end, x, side in (0, left, -1), (-1, right, 1):
            if pieces[end] not in self._pieces:
                goes_on(track, x, y, side, colour)
            elif names[end] != pieces[end]:
                _end_mark(track, x + 2.5 * side, y)

    def _box(self, parent: Element, stretch: Interval, middle: float, height: float) -> None:
        left, right = self._axis.box(stretch)
        svg.box(parent, left, max(right, left + 0.5), middle, height)

    def _legend(self, y: float, has_ends: bool) -> None:
        key, style = add(self.root, "g", fill=EDGE), {"text_anchor": "start", "font_size": 9}
        for x in 0, 16:
            svg.box(key, x, x + 8, y, 9)
        line(key, 0, y, "h 24", EDGE)
        self.label("maximal safe path", 30, y, **style)
        line(key, 130, y, "h 20", INK, stroke_dasharray="1.5 2")
        self.label("intron, shortened", 156, y, **style)
        if has_ends:
            _end_mark(key, 256, y)
            self.label("a transcript begins or ends", 264, y, **style)
        if len(self._pieces) < len(self._all_pieces):
            goes_on(key, 400, y, 1, EDGE)
            self.label("the path goes on", 418, y, **style)


def _subtitle(title: str, extent: Region) -> str:
    """Say where the gene lies. If the title already says that, give the gene's length instead."""
    bases = f"{extent.start:,}\N{EN DASH}{extent.end:,}"
    where = f"{extent.chromosome}:{bases}" if extent.chromosome else bases
    if title == str(extent):
        where = f"{extent.end - extent.start + 1:,} bases"
    return where + STRANDS.get(extent.strand or "", "")


def _end_mark(parent: Element, x: float, y: float) -> None:
    line(parent, x, y - 6, "v 12", INK, stroke_width=1.2)
