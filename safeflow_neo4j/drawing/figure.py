"""Choose the figure that suits a graph, and write it as SVG or HTML."""

import os
import shlex
from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import PurePath
from statistics import mode
from xml.etree.ElementTree import Element, SubElement, tostring

from ..base.errors import InputError
from ..base.quoting import printable, shortened
from ..base.results import SafePath
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..tracing.steps import Way
from ..writing.destination import Destination, write_blocks
from ..writing.path_objects import graph_paths
from .edge_way import edge_scene
from .gene_figure import GeneFigure
from .graph_figure import GraphFigure
from .ledger_scenes import LedgerScenes
from .neighbourhood import Neighbourhood
from .scene import Scene, edges_of
from .svg import TRACK, Figure

MAX_EDGES = MAX_PATHS = 400
PART_WIDTH, PART_HEIGHT = 1200, 750
"""A part fits a window of 1280 by 800, with room to spare for its notes and excesses."""
FEWEST_TRACKS = 16


def draw(
    graph: GraphBatch,
    chunks: Iterable[PathChunk],
    destination: Destination,
    *,
    source: str,
    around: str | None,
    among_several: bool = False,
) -> None:
    """Draw a batch of one graph."""
    render, title = figure_format(destination), _title(graph, source, among_several)
    if not graph.tails:
        raise InputError(f"{title!r} has no edge to draw")
    if _has_payments(graph):
        ledger = LedgerScenes(graph, title).ledger(around, chunks)
        write_blocks([render(ledger.root).encode()], destination)
        return
    names, coordinates = graph.vertex_names(0, graph.vertex_count), Coordinates(graph)
    extent = coordinates.extent(0)
    regions = zip(names, map(coordinates.region, range(len(names))), strict=True)
    pieces = {name: (at.start, at.end) for name, at in regions if at} if extent else {}

    def figure(scene: Scene) -> Figure:
        is_gene = scene.centres <= pieces.keys()  # a source or a sink has no place on the axis
        return GeneFigure(scene, pieces, extent) if extent and is_gene else GraphFigure(scene)

    def fits(scene: Scene) -> bool:
        bare = figure(scene)
        return bare.width <= PART_WIDTH and bare.height + FEWEST_TRACKS * TRACK <= PART_HEIGHT

    if around is None:
        scene = _whole(graph, title, names, _paths(graph, chunks))
    else:
        near = Neighbourhood(graph, title, around, pieces)
        scene = near.grown(fits)
        paths = near.paths_in(scene, _paths(graph, chunks))
        room = max(int(PART_HEIGHT - figure(scene).height) // TRACK, FEWEST_TRACKS)
        scene = scene._replace(paths=paths[:room])
        scene = scene._replace(notes=list(_notes(scene, graph, around, len(paths))))
    write_blocks([render(figure(scene).root).encode()], destination)


def draw_way(
    way: Way, destination: Destination, *, source: str, among_several: bool = False
) -> None:
    """Draw what the money of a trace can have touched, with the bounds and their cuts."""
    render, title = figure_format(destination), _title(way.graph, source, among_several)
    if not way.followed:
        raise InputError(f"{title!r} has nothing to follow; give --payment, or a payer with --from")
    if _has_payments(way.graph):
        figure: Figure = LedgerScenes(way.graph, title).way(way)
    else:
        figure = GraphFigure(edge_scene(way, title, lambda s: GraphFigure(s).width <= PART_WIDTH))
    write_blocks([render(figure.root).encode()], destination)


def _title(graph: GraphBatch, source: str, among_several: bool) -> str:
    """A graph that has only a number is titled after its source."""
    [title] = graph.graph_names
    if not title.isdigit():
        return title
    return f"{source}, graph {title}" if among_several or title != "0" else source


def _has_payments(graph: GraphBatch) -> bool:
    periods = graph.facts[0].periods
    return bool(periods and periods.payments)


def _paths(graph: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[SafePath]:
    """Yield the paths a chunk at a time, with their edges numbered as in the batch."""
    renumbered = graph._replace(edge_indexes=array("i", range(len(graph.tails))))
    for chunk in chunks:
        yield from next(graph_paths(renumbered, [chunk])).paths


def _whole(graph: GraphBatch, title: str, names: list[str], paths: Iterator[SafePath]) -> Scene:
    accounts, ends = graph.accounts(0), [*graph.tails, *graph.heads]
    busiest = mode(accounts[vertex] for vertex in ends)
    some = list(islice(paths, MAX_PATHS + 1)) if len(graph.tails) <= MAX_EDGES else []
    check_size(title, len(graph.tails), len(some), busiest)
    # The limits do not bound the number of vertices that have no edge.
    shown = range(len(names)) if len(names) <= 2 * MAX_EDGES else sorted(set(ends))
    lone = len(names) - len(shown)
    notes = [f"{lone:,} vertices have no edge, and are left out."] if lone else []
    edges = edges_of(graph, names, range(len(graph.tails)))
    return Scene(title, {names[v]: accounts[v] for v in shown}, edges, paths=some, notes=notes)


def _notes(scene: Scene, graph: GraphBatch, around: str, paths: int) -> Iterator[str]:
    name, centres = printable(shortened(around, 70)), len(scene.centres)
    counts = f"{len(scene.vertices)} of {graph.vertex_count:,} vertices"
    if centres > 1:
        counts = (
            f"{len(scene.centres & scene.vertices.keys())} of its {centres:,} periods, {counts}"
        )
    yield f"The part around {name}: {counts} and {len(scene.edges)} of {len(graph.tails):,} edges."
    if len(scene.paths) < paths:
        yield (
            f"The tracks show {len(scene.paths)} of the {paths:,} safe paths in this part: first"
            " those through the yellow vertices, then those with the most excess."
        )


def check_size(name: str, edges: int, paths: int = 0, example: str = "NAME") -> None:
    if edges > MAX_EDGES or paths > MAX_PATHS:
        option = "--around" + ("=" if example.startswith("-") else " ") + shlex.quote(example)
        raise InputError(
            f"the graph {name!r} is too large to draw: the limits are {MAX_EDGES} edges and"
            f" {MAX_PATHS} safe paths. Draw the part near a vertex or an account, as with"
            f" `{printable(option)}`"
        )


def figure_format(destination: Destination) -> Callable[[Element], str]:
    """Return `as_svg` or `as_html`, as the destination's suffix asks."""
    is_path = isinstance(destination, str | os.PathLike)
    suffix = PurePath(str(destination)).suffix.lower() if is_path else ""
    if suffix not in ("", ".svg", ".html", ".htm"):
        raise InputError(f"a picture is written as .svg or .html, not as {suffix}")
    return as_html if suffix.startswith(".htm") else as_svg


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
