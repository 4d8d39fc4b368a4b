"""`read` and `trace`: ask about the graphs of an input, with no database."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice
from pathlib import PurePath
from typing import Unpack, cast

from ..base.errors import InputError
from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..base.results import Trace, Verdict
from ..engine.path_chunk import PathChunk
from ..engine.search import Search
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import GraphChoice
from ..reading.options import DEFAULTS, ReadingOptions
from ..reading.reader import Input, input_label, read_batches
from ..tracing.tracer import TraceOptions, Tracer, labelled
from ..verify.flow_lookup import FlowLookup
from ..verify.given_paths import Question, judge_paths
from ..verify.transcript_verdicts import (
    SplicedTranscript,
    judge_transcripts,
    region_index,
    require_coordinates,
)
from .graphs import Graphs
from .option_help import takes
from .traces import Traces


class AllOptions(TraceOptions, ReadingOptions):
    pass


@takes(ReadingOptions)
def read(
    source: Input, *, progress: Progress = silent, **options: Unpack[ReadingOptions]
) -> Graphs:
    """Take the graphs of `source`, to verify, draw or trace in them with no database.

    Args:
        {options}

    Returns:
        The graphs. The source is read each time that you call one of their methods.

    >>> read([("a", "c", 1), ("b", "c", 2), ("c", "d", 3)]).verify("0", ["b", "c", "d"]).excess
    Decimal('2')
    """
    return Graphs(InputHolder(source, options, progress))


@takes(AllOptions)
def trace(source: Input, *, progress: Progress = silent, **options: Unpack[AllOptions]) -> Traces:
    """Do `read(source).trace()`, with the options of both.

    Args:
        {options}

    Returns:
        The answers.

    >>> flow = [("A", "hub", 7), ("B", "hub", 3), ("hub", "Y", 4), ("hub", "Z", 6)]
    >>> print(*trace(flow, origins="A", targets="Z"))
    Of the 7 that A paid out, at least 3 and at most 6 reached Z.
    """
    question = {name: value for name, value in options.items() if name not in DEFAULTS}
    return Graphs(InputHolder(source, options, progress)).trace(**cast(TraceOptions, question))


class InputHolder:
    def __init__(self, source: Input, options: ReadingOptions, progress: Progress) -> None:
        self._source, self._options, self.progress = source, options, progress
        self.label, self.notes = input_label(source), Notes()
        self.title = PurePath(self.label).name

    def verify_paths(self, questions: list[Question], least: Decimal) -> Iterator[Verdict]:
        return judge_paths(questions, self._batches(), least, self.label)

    def verify_transcripts(
        self, transcripts: list[SplicedTranscript], graph: str | None, least: Decimal
    ) -> Iterable[Verdict]:
        batches = self._batches() if graph is None else self._choice(graph).require(graph)
        flows = require_coordinates((FlowLookup(batch, least) for batch in batches), self.label)
        return judge_transcripts(transcripts, region_index(transcripts), flows, self.label)

    def with_paths(
        self, graph: str | None, is_whole: bool
    ) -> tuple[GraphBatch, Iterable[PathChunk], bool]:
        """Return a graph to draw, its safe paths, and whether there are other graphs."""
        choice = None if graph is None else self._choice(graph)
        batch = choice.require_one(graph or "") if choice else self._only_graph()
        return batch, Search().run(batch), bool(choice and choice.graphs_seen > 1)

    def traces(self, tracer: Tracer, graph: str | None, write: bool) -> Iterator[Trace]:
        if write:
            raise InputError("--write needs a dataset; `safeflow load` makes one of the file")
        batches, graphs = self.chosen(graph, tracer.needs_payments)
        yield from labelled(tracer.traces(batches), graphs)
        tracer.finish(self.label)

    def chosen(self, graph: str | None, with_payments: bool) -> tuple[Iterable[GraphBatch], int]:
        """Return one graph or all, and how many there are. If there are several, some may lack."""
        if graph is not None:
            choice = self._choice(graph)
            return list(choice.require(graph)), choice.graphs_seen
        batches = iter(self._batches())
        first = list(islice(batches, 2))
        return chain(first, batches), sum(len(batch.graph_names) for batch in first)

    def _batches(self) -> Iterable[GraphBatch]:
        self.notes = Notes()
        return read_batches(self._source, self._options, self.progress, notes=self.notes)

    def _choice(self, graph: str) -> GraphChoice:
        return GraphChoice(self._batches(), [graph], self.label)

    def _only_graph(self) -> GraphBatch:
        batches = list(islice(self._batches(), 2))
        names = [name for batch in batches for name in batch.graph_names]
        if len(names) != 1:
            has = f"several graphs; name one, such as {names[0]!r}" if names else "no graph"
            raise InputError(f"{self.label} has {has}")
        return batches[0]
