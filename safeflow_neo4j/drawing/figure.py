"""Choose the figure that suits a graph, and write it as SVG or HTML."""

import os
import shlex
from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import PurePath
from statistics import mode
from textwrap import wrap
from xml.etree.ElementTree import Element

from ..base.errors import InputError
from ..base.quoting import printable, shortened
from ..base.results import SafePath, Step
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import without_copy_number
from ..tracing.steps import Way
from ..writing.destination import Destination, write_blocks
from ..writing.path_objects import graph_paths
from .captions import cut_tables, way_notes
from .folding import folded
from .gene_figure import GeneFigure
from .graph_figure import GraphFigure
from .largest_part import Moves, along, fitting
from .ledger.scenes import LedgerScenes
from .neighbourhood import Neighbourhood
from .scene import Scene, Subject
from .svg import TRACK, Figure, as_html, as_svg

MAX_EDGES = MAX_PATHS = 400
PART_WIDTH, PART_HEIGHT = 1200, 750
"""A part fits a window of 1280 by 800, with room to spare for its notes and excesses."""
FEWEST_TRACKS = 16
LONG_READS = "Each number is how many reads, at least, cross that arc or span that track."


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
    render, subject = figure_format(destination), Subject(graph, source, among_several)
    if not graph.tails:
        raise InputError(f"{subject.title!r} has no edge to draw")
    if subject.has_payments:
        figure: Figure = LedgerScenes(subject).ledger(around, chunks)
    elif graph.facts[0].is_unfolded and Coordinates(graph).extent(0):
        gene, paths = folded(graph, _paths(graph, chunks))
        exon = around and without_copy_number(around)
        figure = _with_tracks(Subject(gene, source, among_several), exon, paths)
    else:
        figure = _with_tracks(subject, around, _paths(graph, chunks))
    write_blocks([render(figure.root).encode()], destination)


def draw_way(
    way: Way, destination: Destination, *, source: str, among_several: bool = False
) -> None:
    """Draw what the money of a trace can have touched, with the bounds and their cuts."""
    render, subject = figure_format(destination), Subject(way.graph, source, among_several)
    if not way.followed:
        raise InputError(
            f"{subject.title!r} has nothing to follow; give --payment, or a payer with --from"
        )
    if subject.has_payments:
        figure: Figure = LedgerScenes(subject).way(way)
    else:
        figure = _way_of_edges(subject, way)
    write_blocks([render(figure.root).encode()], destination)


def _with_tracks(subject: Subject, around: str | None, all_paths: Iterator[SafePath]) -> Figure:
    names, coordinates = subject.names, Coordinates(subject.graph)
    extent = coordinates.extent(0)
    regions = zip(names, map(coordinates.region, range(len(names))), strict=True)
    pieces = {name: (at.start, at.end) for name, at in regions if at} if extent else {}

    def figure(scene: Scene) -> Figure:
        if subject.graph.facts[0].is_unfolded:
            scene = scene._replace(notes=[LONG_READS, *scene.notes])
        is_gene = scene.centres <= pieces.keys()  # a source or a sink has no place on the axis
        return GeneFigure(scene, pieces, extent) if extent and is_gene else GraphFigure(scene)

    def fits(scene: Scene) -> bool:
        bare = figure(scene)
        return bare.width <= PART_WIDTH and bare.height + FEWEST_TRACKS * TRACK <= PART_HEIGHT

    if around is None:
        return figure(_whole(subject, all_paths))
    near = Neighbourhood(subject, around, pieces)
    scene = near.grown(fits)
    paths = near.paths_in(scene, all_paths)
    room = max(int(PART_HEIGHT - figure(scene).height) // TRACK, FEWEST_TRACKS)
    scene = scene._replace(paths=paths[:room])
    return figure(scene._replace(notes=list(_notes(scene, subject.graph, around, len(paths)))))


def _way_of_edges(subject: Subject, way: Way) -> Figure:
    """Draw a trace in a graph that has no payments, with its cuts as sums in the notes."""
    graph, trace, names = way.graph, way.trace, subject.names
    tails, heads = [names[v] for v in graph.tails], [names[v] for v in graph.heads]
    origins = {tails[at] for at in way.followed}
    centres = origins.union(trace.targets if trace else ())

    def step(at: int) -> Step:
        tail, head, flow = subject.edge(at)
        return Step(kind="edge", tail=tail, head=head, amount=flow, position=at)

    def figure(shown: list[Step], notes: list[str]) -> Figure:
        edges = sorted(step.position for step in shown if step.head)
        vertices = (end[edge] for edge in edges for end in (graph.tails, graph.heads))
        return GraphFigure(subject.scene(vertices, edges)._replace(centres=centres, notes=notes))

    ranked = along(Moves(tails, heads, graph.flows, bytes(len(tails)), step), way)
    shown = fitting(ranked, lambda shown: figure(shown, []).width <= PART_WIDTH)
    notes = way_notes(way, origins, shown, "edges")
    for heading, (*rows, (_, total, bound)) in cut_tables(trace, shown) if trace else ():
        terms = " + ".join(f"{amount:,f} ({words})" for _, amount, words in rows)
        notes.append(f"{heading}: {terms} = {total:,f} {bound}.")
    return figure(shown, [line for note in notes for line in wrap(printable(note), 130)])


def _paths(graph: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[SafePath]:
    """Yield the paths a chunk at a time, with their edges numbered as in the batch."""
    renumbered = graph._replace(edge_indexes=array("i", range(len(graph.tails))))
    for chunk in chunks:
        yield from next(graph_paths(renumbered, [chunk])).paths


def _whole(subject: Subject, paths: Iterator[SafePath]) -> Scene:
    graph, count = subject.graph, subject.graph.vertex_count
    ends = [*graph.tails, *graph.heads]
    busiest = mode(subject.accounts[vertex] for vertex in ends)
    some = list(islice(paths, MAX_PATHS + 1)) if len(graph.tails) <= MAX_EDGES else []
    check_size(subject.title, len(graph.tails), len(some), busiest)
    # The limits do not bound the number of vertices that have no edge.
    shown = range(count) if count <= 2 * MAX_EDGES else sorted(set(ends))
    lone = count - len(shown)
    notes = [f"{lone:,} vertices have no edge, and are left out."] if lone else []
    return subject.scene(shown, range(len(graph.tails)))._replace(paths=some, notes=notes)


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
