"""Draw a graph without coordinates from left to right, with its safe paths as tracks below."""

from itertools import pairwise
from math import sqrt
from xml.etree.ElementTree import Element

from ..base.quoting import printable
from ..base.results import SafePath
from ..base.short_names import short_names
from . import svg
from .lane_layout import Layout, Link, Point
from .scene import Edge, Scene, natural
from .svg import EDGE, FAINT_INK, INK, TRACK, Figure, add, goes_on, line, numbers, text_width

RADIUS = 11
LONGEST_NAME = 20
OUTLINE = {"rx": RADIUS, "stroke": INK, "stroke_width": 1.1}
DASHED = {"stroke_dasharray": "3 2"}


class GraphFigure(Figure):
    """From the top: the title, the graph, the tracks, the legend."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self.written = scene, svg.notation(scene.amounts())
        names = sorted(scene.vertices, key=natural)
        accounts = short_names([printable(scene.vertices[name]) for name in names], LONGEST_NAME)
        times = [printable(name[len(scene.vertices[name]) + 1 :]) for name in names]
        captions = list(zip(accounts, short_names(times, LONGEST_NAME), strict=True))
        self._box_height = 28 if any(times) else 2 * RADIUS
        edges = sorted(scene.edges.values(), key=lambda edge: -edge.flow)
        number = {name: vertex for vertex, name in enumerate(names)}
        links = [Link(number[edge.tail], number[edge.head]) for edge in edges]
        labels = [text_width(self.written(edge.flow), 8) for edge in edges]
        widths = [_width(*caption) for caption in captions]
        are_exons = all(map(str.isdigit, names))  # splice graphs number them along the genome
        layout = Layout(widths, self._box_height, links, labels, are_exons)
        self._xs = {name: x + RADIUS for name, (x, _) in zip(names, layout.corners, strict=True)}

        tracks_top = layout.height + 22
        bottom = tracks_top + TRACK * len(scene.paths)
        right = max(layout.width + 8, 600 if scene.border else 330)
        super().__init__(scene.title, right, bottom + 24, scene.notes, scene.paths)
        for x, y in layout.corners if scene.paths else ():
            line(self.root, x + RADIUS, y, f"V {numbers(bottom - TRACK / 2)}", svg.GUIDE)
        for at, edge in enumerate(edges):
            width = 0.9 + 4.1 * sqrt(edge.flow / (edges[0].flow or 1))
            self._edge(edge, width, *layout.route(at), layout.corners[number[edge.head]])
        for name, caption, corner in zip(names, captions, layout.corners, strict=True):
            self._vertex(name, *caption, *corner)
        ordered = sorted(scene.paths, key=lambda path: (self._dots(path), path.edges))
        if ordered or scene.border:
            for track in self.tracks(ordered, tracks_top):
                self._track(*track)
            self._legend(bottom + 14)

    def _edge(self, edge: Edge, width: float, route: str, label: Point, tip: Point) -> None:
        group = self.group("edge", f"{edge.flow:f}: {edge.tail} → {edge.head}", fill=EDGE)
        add(group, "path", d=route, fill="none", stroke=EDGE, stroke_width=width)
        size = 4 + width
        add(group, "path", d=f"M {numbers(*tip)} l {numbers(-size, 0.55 * size, 0, -1.1 * size)}")
        x, y = label[0], label[1] - 5 - width / 2
        self.label(self.written(edge.flow), x, y, font_size=8, fill=FAINT_INK, class_="flow")

    def _vertex(self, name: str, account: str, time: str, left: float, y: float) -> None:
        vertex, width = self.group("vertex", name), _width(account, time)
        height = self._box_height if time else 2 * RADIUS
        fill = svg.HIGHLIGHT if name in self._scene.centres else "white"
        dashes = DASHED if name in self._scene.border else {}
        svg.box(vertex, left, left + width, y, height, **OUTLINE, fill=fill, **dashes)
        middle = {"x": left + width / 2, "text_anchor": "middle"}
        add(vertex, "text", account, y=y - 1.5 if time else y + 3.5, **middle)
        if time:
            add(vertex, "text", time, y=y + 9, font_size=8, fill=FAINT_INK, **middle)

    def _dots(self, path: SafePath) -> list[float]:
        steps = (self._scene.edges[edge] for edge in path.edges if edge in self._scene.edges)
        return [self._xs[name] for step in steps for name in (step.tail, step.head)]

    def _track(self, path: SafePath, track: Element, y: float, colour: str) -> None:
        steps, exits = {}, set()
        for edge, (tail, head) in zip(path.edges, pairwise(path.vertices), strict=True):
            if edge in self._scene.edges:
                steps[edge] = _step(self._xs[tail], self._xs[head], y)
            else:
                exits |= {(tail, 1), (head, -1)}
        marked, dots = steps.get(path.edges[path.representative]), self._dots(path)
        _draw_track(track, " ".join(steps.values()), marked, dots, y, colour)
        for name, side in sorted(end for end in exits if self._xs.get(end[0]) in dots):
            goes_on(track, self._xs[name] + 4 * side, y, side, colour)

    def _legend(self, y: float) -> None:
        key = add(self.root, "g", fill=EDGE)
        for x, text in (RADIUS, "maximal safe path"), (170, "its representative edge"):
            step = _step(x, x + 30, y)
            _draw_track(key, step, step if x > RADIUS else None, [x, x + 30], y, EDGE)
            self.label(text, x + 40, y, text_anchor="start")
        if self._scene.border:
            goes_on(key, 350, y, 1, EDGE)
            self.label("the path goes on", 370, y, text_anchor="start")
            svg.box(key, 480, 494, y, 14, fill="white", **DASHED, **OUTLINE)
            self.label("has more edges", 502, y, text_anchor="start")


def _width(account: str, time: str) -> float:
    width = max(text_width(account, 10), text_width(time, 8))
    return 2 * RADIUS if width < 20 and not time else width + 12


def _draw_track(
    parent: Element, steps: str, marked: str | None, dots: list[float], y: float, colour: str
) -> None:
    add(parent, "path", d=steps, fill="none", stroke=colour, stroke_width=1.8)
    if marked:
        thick = {"stroke": colour, "stroke_width": 7, "stroke_opacity": 0.5}
        add(parent, "path", d=marked, fill="none", **thick)
    for x in dict.fromkeys(dots):
        add(parent, "circle", cx=x, cy=y, r=3.6)


def _step(before: float, after: float, y: float) -> str:
    """Return the SVG path of one edge of a track. An edge that leads back arches over it."""
    arch = f"C {numbers(before + 8, y - 12, after - 8, y - 12, after, y)}"
    return f"M {numbers(before, y)} " + (f"H {numbers(after)}" if before < after else arch)
