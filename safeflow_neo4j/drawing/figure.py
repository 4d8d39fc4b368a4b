"""Choose the figure that suits a graph, and write it as SVG or HTML."""

import os
from collections.abc import Callable, Iterable
from pathlib import PurePath
from xml.etree.ElementTree import Element, SubElement, tostring

from ..base.errors import InputError
from ..base.quoting import printable
from ..base.results import GraphPaths
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..writing.destination import Destination, write_blocks
from ..writing.path_objects import graph_paths
from .gene_figure import GeneFigure

MAX_EDGES = MAX_PATHS = 400


def draw(
    graph: GraphBatch,
    chunks: Iterable[PathChunk],
    destination: Destination,
    *,
    source: str,
    around: str | None,
) -> None:
    render = figure_format(destination)
    check_size(graph.graph_names[0], len(graph.tails))
    [result] = graph_paths(graph, chunks)
    write_blocks([render(graph, result).encode()], destination)


def check_size(name: str, edges: int, paths: int = 0) -> None:
    if edges > MAX_EDGES or paths > MAX_PATHS:
        raise InputError(
            f"the graph {name!r} is too large to draw: the limits are {MAX_EDGES} edges and"
            f" {MAX_PATHS} safe paths. `safeflow browser` shows a part of it"
        )


def figure_format(destination: Destination) -> Callable[[GraphBatch, GraphPaths], str]:
    """Return `as_svg` or `as_html`, as the destination's suffix asks."""
    is_path = isinstance(destination, str | os.PathLike)
    suffix = PurePath(str(destination)).suffix.lower() if is_path else ""
    if suffix not in ("", ".svg", ".html", ".htm"):
        raise InputError(f"a picture is written as .svg or .html, not as {suffix}")
    return as_html if suffix.startswith(".htm") else as_svg


def as_svg(batch: GraphBatch, result: GraphPaths) -> str:
    return tostring(_figure(batch, result), encoding="unicode") + "\n"


def as_html(batch: GraphBatch, result: GraphPaths) -> str:
    page = Element("html", lang="en")
    head, body = SubElement(page, "head"), SubElement(page, "body")
    SubElement(head, "meta", charset="utf-8")
    SubElement(head, "title").text = printable(result.name)
    SubElement(head, "style").text = "body { margin: 2em } .track:hover { filter: brightness(.7) }"
    body.append(_figure(batch, result))
    return f"<!DOCTYPE html>\n{tostring(page, encoding='unicode', method='html')}\n"


def _figure(batch: GraphBatch, result: GraphPaths) -> Element:
    check_size(result.name, len(batch.tails), len(result.paths))
    if not batch.tails:
        raise InputError(f"the graph {result.name!r} has no edge to draw")
    coordinates = Coordinates(batch)
    if extent := coordinates.extent(0):
        return GeneFigure(batch, result, coordinates, extent).root
    from .graph_figure import GraphFigure

    return GraphFigure(batch, result).root
