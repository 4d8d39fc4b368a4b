"""Verify paths and draw graphs straight from a file, with no database."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, starmap
from pathlib import Path
from typing import TYPE_CHECKING

from ..base.errors import InputError
from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..engine.search import Amount, Search, least_excess
from ..graphs.batch import GraphBatch
from ..graphs.collector import Repair
from ..graphs.graph_choice import GraphChoice
from ..reading.options import Library, ReadingOptions, Source
from ..reading.reader import Input, input_label, read_batches
from ..reading.text.input_file import opened
from ..verify.flow_lookup import FlowLookup
from ..verify.given_paths import Question, judge_paths
from ..writing.destination import Destination
from .option_help import explains_options

if TYPE_CHECKING:
    from ..base.results import Note, Verdict


@explains_options
def read(
    source: Input,
    *,
    progress: Progress = silent,
    repair: Repair | None = None,
    cycles: bool = False,
    skip_invalid: bool = False,
    columns: str | Sequence[str] | None = None,
    time: str | Sequence[str] | None = None,
    time_format: str | None = None,
    sql: str | None = None,
    sum: bool = False,
    encoding: str | None = None,
    weight: str | None = None,
    quant: Source | None = None,
    library: Library | None = None,
    min_junction_reads: int | str = 2,
    min_junction_share: float | str = 0.05,
    min_mapq: int = 0,
    flow_attribute: str = "flow",
) -> Graphs:
    """Take the graphs of `source`, to verify paths in them or to draw one, with no database.

    Args:
        source: Anything that `compute` takes.
        {options}

    Returns:
        The graphs. The source is read each time that you call one of their methods.

    >>> read([("a", "c", 1), ("b", "c", 2), ("c", "d", 3)]).verify("0", ["b", "c", "d"]).excess
    Decimal('2')
    """
    return Graphs(source, ReadingOptions.among(locals()), progress)


class Graphs:
    """The graphs of an input, from `read`. Its methods work as those of `Database` do."""

    def __init__(self, source: Input, options: ReadingOptions, progress: Progress) -> None:
        self._source, self._options, self._progress = source, options, progress
        self._label, self._notes = input_label(source), Notes()

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was chosen or left out when the source was last read."""
        return self._notes.given

    @explains_options
    def verify(self, graph: str, vertices: Sequence[str], *, min_excess: Amount = 0) -> Verdict:
        """Tell whether one path is safe.

        Args:
            {options}

        Returns:
            The verdict, with the path's excess flow.

        Raises:
            InputError: The source has a fault, or lacks the graph or a vertex or edge of the path.
        """
        question, least = Question([graph], list(map(str, vertices))), least_excess(min_excess)
        [verdict] = judge_paths([question], self._batches(), least, self._label)
        return verdict

    @explains_options
    def verify_file(
        self, source: Source, *, graph: str | None = None, min_excess: Amount = 0
    ) -> Iterator[Verdict]:
        """Tell of each path in a file whether it is safe.

        Args:
            source: A path or an open file, as for `Database.verify_file`.
            graph: Look for every path in this graph, whatever the headers say.
            {options}

        Returns:
            A `Verdict` for each line, or a `TranscriptVerdict` for each transcript.

        Raises:
            InputError: A file has a fault, or a graph, vertex or edge does not exist.
        """
        from ..reading.formats import gtf
        from ..reading.path_file import read_paths, read_spliced
        from ..verify.transcript_verdicts import (
            judge_transcripts,
            region_index,
            require_coordinates,
        )

        least, label = least_excess(min_excess), self._label
        with opened(source, ReadingOptions()) as file:
            transcripts = read_spliced(file) if gtf.recognises(file) else None
            paths = list(read_paths(file, graph)) if transcripts is None else []
        if transcripts is None:
            return judge_paths(list(starmap(Question, paths)), self._batches(), least, label)
        batches = self._batches() if graph is None else self._choice(graph).require(graph)
        flows = require_coordinates((FlowLookup(batch, least) for batch in batches), label)
        return iter(judge_transcripts(transcripts, region_index(transcripts), flows, label))

    def draw(
        self, graph: str | None, destination: Destination, *, around: str | None = None
    ) -> None:
        """Draw a graph with its safe paths.

        Args:
            graph: The name of a graph, one of its genes, or `@` and its index. None means the only
                graph.
            destination: A path or an open file. A name that ends in `.html` gives a web page, and
                anything else gives SVG.
            around: Draw only the part near this vertex, account or segment.

        Raises:
            InputError: The source has a fault, the graph is unknown or too large, or the file
                cannot be written.
        """
        from ..drawing.figure import draw, figure_format

        figure_format(destination)  # a wrong suffix is refused before a long read
        if graph is None:
            batch, several = self._only_graph(), False
        else:
            choice = self._choice(graph)
            batch, several = choice.require_one(graph), choice.graphs_seen > 1
        source, chunks = Path(self._label).name, Search().run(batch)
        draw(batch, chunks, destination, source=source, around=around, among_several=several)

    def _batches(self) -> Iterable[GraphBatch]:
        self._notes = Notes()
        return read_batches(self._source, self._options, self._progress, notes=self._notes)

    def _choice(self, graph: str) -> GraphChoice:
        return GraphChoice(self._batches(), [graph], self._label)

    def _only_graph(self) -> GraphBatch:
        batches = list(islice(self._batches(), 2))
        names = [name for batch in batches for name in batch.graph_names]
        if len(names) != 1:
            has = f"several graphs; name one, such as {names[0]!r}" if names else "no graph"
            raise InputError(f"{self._label} has {has}")
        return batches[0]
