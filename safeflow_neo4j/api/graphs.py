"""The questions that a file and a dataset answer alike: `verify`, `draw` and `trace`."""

from collections.abc import Iterator, Sequence
from itertools import starmap
from typing import TYPE_CHECKING, Unpack

from ..base.results import Note, Verdict
from ..engine.search import Amount, least_excess
from ..reading.options import Source
from ..reading.text.input_file import opened
from ..tracing.tracer import TraceOptions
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

    @explains_options
    def draw(
        self, graph: str | None, destination: Destination, *, around: str | None = None
    ) -> None:
        """Draw a graph with its safe paths. Those of a dataset must have been enumerated.

        Args:
            graph: The name of a graph, one of its genes, or `@` and its index. None means the only
                graph.
            destination: A path or an open file. A name that ends in `.html` gives a web page, and
                anything else gives SVG.
            {options}
        """
        from ..drawing.figure import draw, figure_format

        figure_format(destination)  # a wrong suffix is refused before a long read
        batch, chunks, several = self._holder.with_paths(graph, around is None)
        title = self._holder.title
        draw(batch, chunks, destination, source=title, around=around, among_several=several)

    @takes(TraceOptions)
    def trace(self, *, write: bool = False, **options: Unpack[TraceOptions]) -> Traces:
        """Find how much of what left the origins reached the targets, at least and at most.

        Args:
            {options}

        Returns:
            A `Trace` for each graph that has an origin and a target. Without origins or without
            targets, one for each other account whose least is above zero.
        """
        return Traces(self._holder.trace(options, write), self.notes)
