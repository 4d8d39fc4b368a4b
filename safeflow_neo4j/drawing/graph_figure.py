"""Draw a graph without coordinates from left to right, with its safe paths as tracks below."""

from collections.abc import Sequence
from itertools import pairwise
from math import atan2, degrees, dist, sqrt
from xml.etree.ElementTree import Element

from ..base.quoting import printable
from ..base.results import GraphPaths, SafePath
from ..graphs.amounts import as_decimal
from ..graphs.batch import GraphBatch
from .graphviz_layout import RADIUS, Curve, Point, lay_out
from .svg import EDGE, FAINT_INK, GUIDE, INK, TRACK, Figure, add, cut, numbers, short

CHARACTER_WIDTH = 5.6
SHORT_NAME = 3
LONGEST_NAME = 32
LEGEND_WIDTH = 330


class GraphFigure(Figure):
    """From the top: the title, the graph, long names if there are any, the tracks, the legend."""

    def __init__(self, batch: GraphBatch, result: GraphPaths) -> None:
        self._names = batch.vertex_names(0, batch.vertex_count)
        labels = [short(as_decimal(flow, batch.scales[0])) for flow in batch.flows]
        weights = [sqrt(flow / (max(batch.flows) or 1)) for flow in batch.flows]
        edges = list(zip(batch.tails, batch.heads, strict=True))
        layout = lay_out(self._names, edges, labels, weights)
        self._centres = dict(zip(self._names, layout.centres, strict=True))
        longest = min(max(map(len, self._names)), LONGEST_NAME)
        self._names_fit = longest <= SHORT_NAME

        tracks_top = layout.height + 24 + (0 if self._names_fit else longest * CHARACTER_WIDTH)
        bottom = tracks_top + TRACK * len(result.paths)
        super().__init__(result.name, max(layout.width, LEGEND_WIDTH), bottom + 24)

        for x, y in layout.centres:
            add(self.root, "line", x1=x, y1=y, x2=x, y2=bottom - TRACK / 2, stroke=GUIDE)
        for curve, weight in zip(layout.curves, weights, strict=True):
            self._edge(curve, 0.9 + 4.1 * weight)
        for curve, flow in zip(layout.curves, labels, strict=True):
            self.label(flow, *curve.label, font_size=8, fill=FAINT_INK, class_="flow")
        for name, centre in self._centres.items():
            self._vertex(name, centre, tracks_top - 14)
        self._tracks(result.paths, tracks_top)
        self._legend(bottom + 14)

    def _edge(self, curve: Curve, width: float) -> None:
        start, *rest = curve.controls
        route = f"M {numbers(*start)} C {numbers(*(value for p in rest for value in p))}"
        edge = add(self.root, "g", fill=EDGE, class_="edge")
        # The line stops short of its end, so that it does not blunt the arrow.
        size = 4 + width
        length = sum(dist(*side) for side in pairwise(curve.controls))  # an estimate
        dashes = numbers(max(length - 0.8 * size, 0), length)
        line = {"stroke": EDGE, "stroke_width": width, "stroke_dasharray": dashes}
        add(edge, "path", d=route, fill="none", pathLength=length, **line)
        (x0, y0), (x, y) = rest[-2:]
        turn = f"translate({numbers(x, y)}) rotate({degrees(atan2(y - y0, x - x0)):.1f})"
        arrow = numbers(0, 0, -size, 0.55 * size, -size, -0.55 * size)
        add(edge, "polygon", points=arrow, transform=turn)

    def _vertex(self, name: str, centre: Point, names_bottom: float) -> None:
        x, y = centre
        vertex = add(self.root, "g", class_="vertex")
        add(vertex, "title", printable(name))
        add(vertex, "circle", cx=x, cy=y, r=RADIUS, fill="white", stroke=INK, stroke_width=1.1)
        if self._names_fit:
            self.label(printable(name), x, y)
        else:
            turn = f"translate({numbers(x - 2.5, names_bottom)}) rotate(-90)"
            add(vertex, "text", cut(name, LONGEST_NAME), transform=turn, font_size=9)

    def _tracks(self, paths: Sequence[SafePath], top: float) -> None:
        self.label("excess", -8, top - 14, text_anchor="end", font_style="italic")
        columns = {path: [self._centres[name][0] for name in path.vertices] for path in paths}
        ordered = sorted(paths, key=lambda path: (columns[path], path.edges))
        for path, track, y, colour in self.tracks(ordered, top):
            _draw_track(track, columns[path], y, path.representative, colour)
            self.label(short(path.excess), -8, y, text_anchor="end")

    def _legend(self, y: float) -> None:
        key = add(self.root, "g", fill=EDGE)
        _draw_track(key, [RADIUS, RADIUS + 30], y, None, EDGE)
        self.label("maximal safe path", RADIUS + 40, y, text_anchor="start")
        _draw_track(key, [170, 200], y, 0, EDGE)
        self.label("its representative edge", 210, y, text_anchor="start")


def _draw_track(
    parent: Element, xs: list[float], y: float, marked: int | None, colour: str
) -> None:
    steps = [_step(before, after, y) for before, after in pairwise(xs)]
    add(parent, "path", d=" ".join(steps), fill="none", stroke=colour, stroke_width=1.8)
    if marked is not None:
        thick = {"stroke": colour, "stroke_width": 7, "stroke_opacity": 0.5}
        add(parent, "path", d=steps[marked], fill="none", **thick)
    for x in xs:
        add(parent, "circle", cx=x, cy=y, r=3.6)


def _step(before: float, after: float, y: float) -> str:
    """Return the SVG path of one edge of a track. An edge that leads back arches over it."""
    arch = f"C {numbers(before + 8, y - 12, after - 8, y - 12, after, y)}"
    return f"M {numbers(before, y)} " + (f"H {numbers(after)}" if before < after else arch)
