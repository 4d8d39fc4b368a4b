"""SVG is built as a tree, so no name can turn into markup."""

from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from ..base.quoting import printable, shortened

# Okabe and Ito's colours, which colour-blind readers can tell apart, less their pale yellow.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
INK, FAINT_INK, EDGE, GUIDE = "#222222", "#4A5058", "#8A929B", "#E4E7EA"

MARGIN = 16
GUTTER = 56
TRACK = 17


def canvas(name: str, width: float, bottom: float) -> Element:
    """Return a titled figure with room from 0 to `width` and `bottom`, and a gutter on its left."""
    left, top = -GUTTER - MARGIN, -MARGIN - 26
    width, height = width + GUTTER + 2 * MARGIN, bottom + MARGIN - top
    root = Element("svg", xmlns="http://www.w3.org/2000/svg")
    set_attributes(root, width=width, height=height, viewBox=numbers(left, top, width, height))
    set_attributes(root, font_family="Helvetica, Arial, sans-serif", font_size=10, fill=INK)
    add(root, "title", printable(name))
    add(root, "rect", x=left, y=top, width=width, height=height, fill="white")
    title = cut(name, int((width - 2 * MARGIN) / 8.5))
    add(root, "text", title, x=-GUTTER, y=-16, font_size=13, font_weight="bold")
    return root


def label(parent: Element, text: str, at: tuple[float, float], **style: Any) -> None:
    add(parent, "text", text, x=at[0], y=at[1], dy=".35em", **{"text_anchor": "middle"} | style)


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: Any) -> Element:
    element = SubElement(parent, tag)
    element.text = text
    set_attributes(element, **attributes)
    return element


def set_attributes(element: Element, **attributes: Any) -> None:
    for key, value in attributes.items():
        element.set(key.replace("_", "-"), value if isinstance(value, str) else numbers(value))


def numbers(*values: float) -> str:
    return " ".join(f"{round(value, 1):g}" for value in values)


def short(amount: Decimal) -> str:
    exact = f"{amount:f}"
    return exact if len(exact) <= 8 else f"{float(amount):.4g}"


def cut(name: str, characters: int) -> str:
    return printable(shortened(name, characters))
