"""Draw the figure as SVG. It is built as a tree, so no name can turn into markup."""

import os
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import cycle, pairwise
from math import atan2, degrees, dist, sqrt
from pathlib import PurePath
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from ..base.errors import InputError
from ..base.quoting import joined, printable
from ..base.results import GraphPaths, SafePath
from ..graphs.amounts import format_amount
from ..graphs.batch import GraphBatch
from ..writing.destination import Destination
from .layout import RADIUS, Curve, Point, lay_out

MAX_EDGES = MAX_PATHS = 400

# Okabe and Ito's colours, which colour-blind readers can tell apart, less their pale yellow.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
INK, EDGE, GUIDE = "#222222", "#8A929B", "#E4E7EA"

MARGIN = 16
GUTTER = 56
TRACK = 17
CHARACTER = 5.6
SHORT_NAME = 3
LONGEST_NAME = 32
LEGEND_WIDTH = 330


def check_size(name: str, edges: int, paths: int = 0) -> None:
    if edges > MAX_EDGES or paths > MAX_PATHS:
        raise InputError(
            f"the graph {name!r} is too large to draw: the limits are {MAX_EDGES} edges and"
            f" {MAX_PATHS} safe paths. `safeflow browser` shows a part of it"
        )


def figure_format(destination: Destination) -> Callable[[GraphBatch, GraphPaths], str]:
    is_path = isinstance(destination, str | os.PathLike)
    suffix = PurePath(str(destination)).suffix.lower() if is_path else ""
    if suffix not in ("", ".svg", ".html", ".htm"):
        raise InputError(f"a picture is written as .svg or .html, not as {suffix}")
    return as_html if suffix.startswith(".htm") else as_svg


def as_svg(batch: GraphBatch, result: GraphPaths) -> str:
    return tostring(Figure(batch, result).root, encoding="unicode") + "\n"


def as_html(batch: GraphBatch, result: GraphPaths) -> str:
    page = Element("html", lang="en")
    head, body = SubElement(page, "head"), SubElement(page, "body")
    SubElement(head, "meta", charset="utf-8")
    SubElement(head, "title").text = printable(result.name)
    SubElement(head, "style").text = "body { margin: 2em } .track:hover { filter: brightness(.7) }"
    body.append(Figure(batch, result).root)
    return f"<!DOCTYPE html>\n{tostring(page, encoding='unicode', method='html')}\n"


class Figure:
    """From the top: the title, the graph, long names if there are any, the tracks, the legend."""

    def __init__(self, batch: GraphBatch, result: GraphPaths) -> None:
        check_size(result.name, len(batch.tails), len(result.paths))
        if not batch.tails:
            raise InputError(f"the graph {result.name!r} has no edge to draw")
        self._names = batch.vertex_names(0, batch.vertex_count)
        labels = [_short(Decimal(format_amount(flow, batch.scales[0]))) for flow in batch.flows]
        weights = [sqrt(flow / (max(batch.flows) or 1)) for flow in batch.flows]
        edges = list(zip(batch.tails, batch.heads, strict=True))
        layout = lay_out(self._names, edges, labels, weights)
        self._centres = dict(zip(self._names, layout.centres, strict=True))
        longest = min(max(map(len, self._names)), LONGEST_NAME)
        self._names_fit = longest <= SHORT_NAME

        tracks_top = layout.height + 24 + (0 if self._names_fit else longest * CHARACTER)
        bottom = tracks_top + TRACK * len(result.paths)
        width = max(layout.width, LEGEND_WIDTH) + GUTTER + 2 * MARGIN
        left, top, height = -GUTTER - MARGIN, -MARGIN - 26, bottom + 2 * MARGIN + 50
        self.root = Element("svg", xmlns="http://www.w3.org/2000/svg")
        _set(self.root, width=width, height=height, viewBox=_numbers(left, top, width, height))
        _set(self.root, font_family="Helvetica, Arial, sans-serif", font_size=10, fill=INK)
        _add(self.root, "title", printable(result.name))
        _add(self.root, "rect", x=left, y=top, width=width, height=height, fill="white")
        title = _cut(result.name, int((width - 2 * MARGIN) / 8.5))
        _add(self.root, "text", title, x=-GUTTER, y=-16, font_size=13, font_weight="bold")

        for x, y in layout.centres:
            _add(self.root, "line", x1=x, y1=y, x2=x, y2=bottom - TRACK / 2, stroke=GUIDE)
        for curve, weight in zip(layout.curves, weights, strict=True):
            self._edge(curve, 0.9 + 4.1 * weight)
        for curve, label in zip(layout.curves, labels, strict=True):
            self._text(label, curve.label, font_size=8, fill="#4A5058", **{"class": "flow"})
        for name, centre in self._centres.items():
            self._vertex(name, centre, tracks_top - 14)
        self._tracks(result.paths, tracks_top)
        self._legend(bottom + 14)

    def _edge(self, curve: Curve, width: float) -> None:
        start, *rest = curve.controls
        route = f"M {_numbers(*start)} C {_numbers(*(value for p in rest for value in p))}"
        edge = _add(self.root, "g", fill=EDGE, **{"class": "edge"})
        # The line stops short of its end, so that it does not blunt the arrow.
        size = 4 + width
        length = _length(curve.controls)
        dashes = _numbers(max(length - 0.8 * size, 0), length)
        line = {"stroke": EDGE, "stroke_width": width, "stroke_dasharray": dashes}
        _add(edge, "path", d=route, fill="none", pathLength=length, **line)
        (x0, y0), (x, y) = rest[-2:]
        turn = f"translate({_numbers(x, y)}) rotate({degrees(atan2(y - y0, x - x0)):.1f})"
        arrow = _numbers(0, 0, -size, 0.55 * size, -size, -0.55 * size)
        _add(edge, "polygon", points=arrow, transform=turn)

    def _vertex(self, name: str, centre: Point, names_bottom: float) -> None:
        x, y = centre
        vertex = _add(self.root, "g", **{"class": "vertex"})
        _add(vertex, "title", printable(name))
        _add(vertex, "circle", cx=x, cy=y, r=RADIUS, fill="white", stroke=INK, stroke_width=1.1)
        if self._names_fit:
            self._text(printable(name), centre)
        else:
            turn = f"translate({_numbers(x - 2.5, names_bottom)}) rotate(-90)"
            _add(vertex, "text", _cut(name, LONGEST_NAME), transform=turn, font_size=9)

    def _tracks(self, paths: Sequence[SafePath], top: float) -> None:
        self._text("excess", (-8, top - 14), text_anchor="end", font_style="italic")
        columns = {path: [self._centres[name][0] for name in path.vertices] for path in paths}
        ordered = sorted(paths, key=lambda path: (columns[path], path.edges))
        for row, (path, colour) in enumerate(zip(ordered, cycle(COLOURS))):
            xs, y = columns[path], top + row * TRACK
            track = _add(self.root, "g", fill=colour, **{"class": "track"})
            _add(
                track,
                "title",
                f"{'circle of ' * path.circular}{path.excess:f}: {joined(path.vertices)}",
            )
            _track(track, xs, y, path.representative, colour)
            self._text(_short(path.excess), (-8, y), text_anchor="end")

    def _legend(self, y: float) -> None:
        key = _add(self.root, "g", fill=EDGE)
        _track(key, [RADIUS, RADIUS + 30], y, None, EDGE)
        self._text("maximal safe path", (RADIUS + 40, y), text_anchor="start")
        _track(key, [170, 200], y, 0, EDGE)
        self._text("its representative edge", (210, y), text_anchor="start")

    def _text(self, text: str, at: Point, **style: Any) -> None:
        _add(
            self.root,
            "text",
            text,
            x=at[0],
            y=at[1],
            dy=".35em",
            **{"text_anchor": "middle"} | style,
        )


def _track(parent: Element, xs: list[float], y: float, marked: int | None, colour: str) -> None:
    steps = [_step(before, after, y) for before, after in pairwise(xs)]
    _add(parent, "path", d=" ".join(steps), fill="none", stroke=colour, stroke_width=1.8)
    if marked is not None:
        thick = {"stroke": colour, "stroke_width": 7, "stroke_opacity": 0.5}
        _add(parent, "path", d=steps[marked], fill="none", **thick)
    for x in xs:
        _add(parent, "circle", cx=x, cy=y, r=3.6)


def _step(before: float, after: float, y: float) -> str:
    """A step back, in a cycle, arches over the track."""
    arch = f"C {_numbers(before + 8, y - 12, after - 8, y - 12, after, y)}"
    return f"M {_numbers(before, y)} " + (f"H {_numbers(after)}" if before < after else arch)


def _add(parent: Element, tag: str, text: str | None = None, /, **attributes: Any) -> Element:
    element = SubElement(parent, tag)
    element.text = text
    _set(element, **attributes)
    return element


def _set(element: Element, **attributes: Any) -> None:
    for key, value in attributes.items():
        element.set(key.replace("_", "-"), value if isinstance(value, str) else _numbers(value))


def _numbers(*values: float) -> str:
    return " ".join(f"{round(value, 1):g}" for value in values)


def _length(controls: list[Point]) -> float:
    """Estimate a curve's length from its control polygon."""
    return sum(dist(*side) for side in pairwise(controls))


def _short(amount: Decimal) -> str:
    exact = f"{amount:f}"
    return exact if len(exact) <= 8 else f"{float(amount):.4g}"


def _cut(name: str, characters: int) -> str:
    return printable(name if len(name) <= characters else f"{name[: characters - 1]}…")
