"""What all figures share. The SVG is built as a tree, so no name can turn into markup."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import cycle
from typing import Any
from unicodedata import east_asian_width
from xml.etree.ElementTree import Element, SubElement, tostring

from ..base.quoting import joined, printable, shortened
from ..base.results import SafePath

# Okabe and Ito's colours, which colour-blind readers can tell apart, without their pale yellow.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
INK, FAINT_INK, EDGE, GUIDE = "#222222", "#4A5058", "#8A929B", "#E4E7EA"
HIGHLIGHT = "#FFE680"

MARGIN, GUTTER = 16, 56
TRACK = 17
"""The height of the row in which one safe path is drawn."""
LONGEST_EXACT, LONGEST_ROUNDED = 10, 15

Track = tuple[SafePath, Element, float, str]
"""A path, and the SVG group, y coordinate and colour with which it is drawn."""


class Figure:
    """A titled picture, whose `root` has room from the origin to `width` and `bottom`."""

    written: Callable[[Decimal], str]

    def __init__(
        self,
        title: str,
        width: float,
        bottom: float,
        notes: Sequence[str] = (),
        paths: Iterable[SafePath] = (),
    ) -> None:
        # Each track's excess is written in a gutter left of x = 0.
        gutter = max([GUTTER, *(text_width(self.written(p.excess), 10) + 18 for p in paths)])
        heading = printable(shortened(title, 60))
        width = max(width + gutter, text_width(heading, 15), *(text_width(n, 10) for n in notes))
        left, top = -gutter - MARGIN, -MARGIN - 26 - 14 * len(notes[1:])
        self.width, self.height = width, height = width + 2 * MARGIN, bottom + MARGIN - top
        self.root = root = Element("svg", xmlns="http://www.w3.org/2000/svg")
        set_attributes(root, width=width, height=height, viewBox=numbers(left, top, width, height))
        set_attributes(root, font_family="Helvetica, Arial, sans-serif", font_size=10, fill=INK)
        add(root, "title", printable(title))
        add(root, "rect", x=left, y=top, width=width, height=height, fill="white")
        add(root, "text", heading, x=-gutter, y=top + 26, font_size=13, font_weight="bold")
        for row, note in enumerate(notes):
            self.label(note, -gutter, top + 40 + 14 * row, text_anchor="start", fill=FAINT_INK)

    def label(self, words: str, x: float, y: float, **style: Any) -> None:
        text(self.root, words, x, y, **{"text_anchor": "middle"} | style)

    def group(self, kind: str, tooltip: str, **style: Any) -> Element:
        group = add(self.root, "g", **style, class_=kind)
        add(group, "title", printable(tooltip))
        return group

    def tracks(self, paths: Iterable[SafePath], top: float) -> Iterator[Track]:
        """Add an empty track for each path, with its excess and tooltip, for the caller to fill."""
        self.label("excess", -16, top - 15, text_anchor="end", font_style="italic")
        for row, (path, colour) in enumerate(zip(paths, cycle(COLOURS))):
            kind = "circle of " if path.circular else ""
            tooltip = f"{kind}{path.excess:f}: {joined(path.vertices)}"
            group = self.group("track", tooltip, fill=colour)
            self.label(self.written(path.excess), -16, top + row * TRACK, text_anchor="end")
            yield path, group, top + row * TRACK, colour


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: Any) -> Element:
    element = SubElement(parent, tag)
    element.text = text
    set_attributes(element, **attributes)
    return element


def text(parent: Element, words: str, x: float, y: float, **style: Any) -> None:
    add(parent, "text", words, x=x, y=y, dy=".35em", **style)


def line(parent: Element, x: float, y: float, move: str, stroke: str, **style: Any) -> None:
    """Draw a line from a point. `move` is an SVG path command, such as `v 12` or `H 80`."""
    add(parent, "path", d=f"M {numbers(x, y)} {move}", stroke=stroke, **style)


def box(parent: Element, left: float, right: float, y: float, height: float, **style: Any) -> None:
    """Draw a rectangle whose middle is at `y`."""
    add(parent, "rect", x=left, y=y - height / 2, width=right - left, height=height, **style)


def goes_on(parent: Element, x: float, y: float, side: int, colour: str) -> None:
    """Mark that a path leaves the figure: to the right if `side` is 1, and to the left if -1."""
    dots = {"stroke_width": 2, "stroke_dasharray": "0 4", "stroke_linecap": "round"}
    line(parent, x + 3 * side, y, f"h {9 * side}", colour, **dots, class_="goes-on")


def set_attributes(element: Element, **attributes: Any) -> None:
    """Set SVG attributes: `font_size` stands for font-size, and `class_` for class."""
    for key, value in attributes.items():
        text = value if isinstance(value, str) else numbers(value)
        element.set(key.rstrip("_").replace("_", "-"), text)


def numbers(*values: float) -> str:
    return " ".join(f"{round(value, 1):.8g}" for value in values)


def text_width(text: str, font_size: float) -> float:
    """Estimate generously, since the font is the viewer's choice."""
    wide = (1 if c in "…@mwMW" or east_asian_width(c) in "WF" else 0.62 for c in text)
    return font_size * (sum(wide) + 0.1 * sum(map(str.isupper, text)))


def notation(amounts: Collection[Decimal], may_be_exact: bool = True) -> Callable[[Decimal], str]:
    """Choose the one way in which a figure writes all its amounts."""
    if may_be_exact and all(len(f"{amount:,f}") <= LONGEST_EXACT for amount in amounts):
        return "{:,f}".format
    if all(len(_rounded(amount)) <= LONGEST_ROUNDED for amount in amounts):
        return _rounded
    return lambda amount: f"{amount:.2e}".replace("+", "") if amount else "0"


def _rounded(amount: Decimal) -> str:
    """Round an amount to three significant digits, but keep all digits before the point."""
    return f"{amount:,.0f}" if amount >= 100 else f"{Decimal(f'{amount:.3g}'):f}"


def as_svg(figure: Element) -> str:
    return tostring(figure, encoding="unicode") + "\n"


def as_html(figure: Element) -> str:
    page = Element("html", lang="en")
    head, body = SubElement(page, "head"), SubElement(page, "body")
    SubElement(head, "meta", charset="utf-8")
    SubElement(head, "title").text = figure.findtext("title")
    SubElement(head, "style").text = "body { margin: 1em } .track:hover { filter: brightness(.7) }"
    body.append(figure)
    return f"<!DOCTYPE html>\n{tostring(page, encoding='unicode', method='html')}\n"
