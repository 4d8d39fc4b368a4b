"""What both figures share. The SVG is built as a tree, so no name can turn into markup."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import cycle
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from ..base.quoting import joined, printable, shortened
from ..base.results import SafePath

# Okabe and Ito's colours, which colour-blind readers can tell apart, without their pale yellow.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
INK, FAINT_INK, EDGE, GUIDE = "#222222", "#4A5058", "#8A929B", "#E4E7EA"

MARGIN = 16
GUTTER = 56
"""The room left of x = 0, where each track's excess is written."""
TRACK = 17
"""The height of the row in which one safe path is drawn."""

Track = tuple[SafePath, Element, float, str]
"""A path, and the SVG group, y coordinate and colour with which it is drawn."""


class Figure:
    """A titled picture, whose `root` has room from the origin to `width` and `bottom`."""

    def __init__(self, name: str, width: float, bottom: float) -> None:
        left, top = -GUTTER - MARGIN, -MARGIN - 26
        width, height = width + GUTTER + 2 * MARGIN, bottom + MARGIN - top
        self.root = root = Element("svg", xmlns="http://www.w3.org/2000/svg")
        set_attributes(root, width=width, height=height, viewBox=numbers(left, top, width, height))
        set_attributes(root, font_family="Helvetica, Arial, sans-serif", font_size=10, fill=INK)
        add(root, "title", printable(name))
        add(root, "rect", x=left, y=top, width=width, height=height, fill="white")
        title = cut(name, int((width - 2 * MARGIN) / 8.5))
        add(root, "text", title, x=-GUTTER, y=-16, font_size=13, font_weight="bold")

    def label(self, text: str, x: float, y: float, **style: Any) -> None:
        add(self.root, "text", text, x=x, y=y, dy=".35em", **{"text_anchor": "middle"} | style)

    def tracks(self, paths: Iterable[SafePath], top: float) -> Iterator[Track]:
        """Add an empty track for each path, with a colour and a tooltip, for the caller to fill."""
        for row, (path, colour) in enumerate(zip(paths, cycle(COLOURS))):
            group = add(self.root, "g", fill=colour, class_="track")
            kind = "circle of " if path.circular else ""
            add(group, "title", f"{kind}{path.excess:f}: {joined(path.vertices)}")
            yield path, group, top + row * TRACK, colour


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: Any) -> Element:
    element = SubElement(parent, tag)
    element.text = text
    set_attributes(element, **attributes)
    return element


def line(parent: Element, x: float, y: float, move: str, stroke: str, **style: Any) -> None:
    """Draw a line from a point. `move` is an SVG path command, such as `v 12` or `H 80`."""
    add(parent, "path", d=f"M {numbers(x, y)} {move}", stroke=stroke, **style)


def set_attributes(element: Element, **attributes: Any) -> None:
    """Set SVG attributes: `font_size` stands for font-size, and `class_` for class."""
    for key, value in attributes.items():
        text = value if isinstance(value, str) else numbers(value)
        element.set(key.rstrip("_").replace("_", "-"), text)


def numbers(*values: float) -> str:
    return " ".join(f"{round(value, 1):g}" for value in values)


def short(amount: Decimal) -> str:
    """Write an amount exactly if it takes at most 8 characters, and else to four digits."""
    exact = f"{amount:f}"
    return exact if len(exact) <= 8 else f"{float(amount):.4g}"


def cut(name: str, characters: int) -> str:
    return printable(shortened(name, characters))
