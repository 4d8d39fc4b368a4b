"""The questions that a file and a dataset answer alike: `verify`, `draw` and `trace`."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, starmap
from typing import TYPE_CHECKING, Unpack, cast

from ..base.errors import InputError
from ..base.results import Note, Trace, Verdict
from ..engine.search import Amount, least_excess
from ..reading.options import Source
from ..reading.text.input_file import opened
from ..tracing.steps import Way
from ..tracing.tracer import Following, TraceOptions, Tracer
from ..verify.given_paths import Question
from ..writing.destination import Destination
from .option_help import explains_options, takes
from .traces import Traces

if TYPE_CHECKING:
    from .file_graphs import InputHolder
    from .stored_graphs import DatasetHolder


class Graphs:
    """The graphs of an input or a dataset, from `read` or from `Database.graphs`.

    Each method reads them anew, and raises the same errors as those of `Database`.
    """

    def __init__(self, holder: "InputHolder | DatasetHolder") -> None:
        self._holder = holder

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was chosen or left out when the graphs were last read."""
        return self._holder.notes.given

    @explains_options
    def verify(self, graph: str, vertices: Sequence[str], *, min_excess: Amount = 0) -> Verdict:
        """Tell whether one path is safe. A dataset need not be enumerated.

        Args:
            {options}

        Returns:
            The verdict, with the path's excess flow.
        """
        question = Question([graph], list(map(str, vertices)))
        [verdict] = self._holder.verify_paths([question], least_excess(min_excess))
        return verdict

    @explains_options
    def verify_file(
        self, source: Source, *, graph: str | None = None, min_excess: Amount = 0
    ) -> Iterator[Verdict]:
        """Tell of each path in a file whether it is safe.

        Args:
            source: A path or an open file. It has transcripts in GTF or GFF3, or lines of
                `weight v1 v2 ...` under the headers of their graphs.
            graph: Look for every path in this graph, whatever the headers say.
            {options}

        Returns:
            A `Verdict` for each line, or a `TranscriptVerdict` for each transcript.
        """
        from ..reading.formats import gtf
        from ..reading.path_file import read_paths, read_spliced

        least = least_excess(min_excess)
        with opened(source, {}) as file:
            spliced = read_spliced(file) if gtf.recognises(file) else None
            paths = list(read_paths(file, graph)) if spliced is None else []
        if spliced is None:
            return self._holder.verify_paths(list(starmap(Question, paths)), least)
        return iter(self._holder.verify_transcripts(spliced, graph, least))

    @takes(Following)
    def draw(
        self,
        graph: str | None,
        destination: Destination,
        *,
        around: str | None = None,
        **options: Unpack[Following],
    ) -> None:
        """Draw a trace, or else a graph with its safe paths, which a dataset must have enumerated.

        Args:
            graph: The name of a graph, one of its genes, or `@` and its index. None means the only
                graph.
            destination: A path or an open file. A name that ends in `.html` gives a web page, and
                anything else gives SVG.
            {options}
        """
        from ..drawing.figure import draw, draw_way, figure_format

        figure_format(destination)  # a wrong suffix is refused before a long read
        title = self._holder.title
        if any(value is not None and value is not False for value in options.values()):
            if around is not None:
                raise InputError("draw either the part --around a name, or a trace")
            way, several = self._way(graph, options)
            return draw_way(way, destination, source=title, among_several=several)
        batch, chunks, several = self._holder.with_paths(graph, around is None)
        return draw(batch, chunks, destination, source=title, around=around, among_several=several)

    @takes(TraceOptions)
    def trace(
        self, *, write: bool = False, lazy: bool = False, **options: Unpack[TraceOptions]
    ) -> Traces:
        """Find how much of what left the origins reached the targets, at least and at most.

        Args:
            lazy: Find each answer only when it is used or written. Errors are then raised late too.
            {options}

        Returns:
            A `Trace` for each graph that has an origin and a target. Without origins or without
            targets, one for each other account whose least is above zero.
        """
        tracer = Tracer(options, self._holder.progress)

        def traces() -> Iterator[Trace]:
            yield from self._holder.traces(tracer, options["graph"], write)
            tracer.report(self._holder.notes)

        if lazy:
            return Traces(traces(), lambda: self.notes)
        return Traces(list(traces()), self.notes)

    def _way(self, graph: str | None, following: Following) -> tuple[Way, bool]:
        holder, explained = self._holder, {"possible": False, "limit": None, "explain": True}
        options = cast(TraceOptions, {**following, **explained, "graph": graph})
        tracer, (batches, graphs) = Tracer(options, holder.progress), holder.chosen(graph, True)
        ways = list(islice(chain.from_iterable(map(tracer.ways, batches)), 2))
        if len(ways) > 1:
            example = ways[0].graph.graph_names[0]
            raise InputError(f"several graphs have this trace; name one, such as {example!r}")
        tracer.finish(holder.label)
        return ways[0], graphs > 1
