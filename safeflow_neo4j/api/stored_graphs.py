"""Ask about the graphs of a dataset."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import partial

from ..base.notes import Notes
from ..base.progress import Progress
from ..base.results import Trace, Verdict
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..store.connection.transactions import Connection
from ..store.graphs.find_graphs import graph_regions, require_one_graph, span_of, spans_for
from ..store.graphs.span_reader import present_flows
from ..store.paths.pull_paths import restore_span
from ..store.publishing.catalog import StoredDataset, require_dataset
from ..store.queries.trace_dataset import dataset_batches, trace_and_write
from ..store.queries.verify_paths import verify_paths
from ..tracing.tracer import Tracer, labelled
from ..verify.given_paths import Question
from ..verify.transcript_verdicts import (
    SplicedTranscript,
    judge_transcripts,
    region_index,
    require_coordinates,
)


class DatasetHolder:
    def __init__(self, connection: Connection, name: str, progress: Progress) -> None:
        self._connection, self.progress = connection, progress
        self.title, self.label, self.notes = name, f"the dataset {name!r}", Notes()

    def verify_paths(self, questions: list[Question], least: Decimal) -> Iterator[Verdict]:
        return verify_paths(*self._stored(), questions, least)

    def verify_transcripts(
        self, transcripts: list[SplicedTranscript], graph: str | None, least: Decimal
    ) -> Iterable[Verdict]:
        """Read only the graphs that the transcripts overlap."""
        connection, dataset = self._stored()
        index, regions = region_index(transcripts), graph_regions(connection, dataset)
        hit = [at for at, region in regions.items() if list(index.overlapping(region))]
        plan = partial(spans_for, connection, dataset, graph, hit if regions else None)
        batches = present_flows(connection, dataset, plan, least, self.progress)
        label = repr(self.title)
        checked = batches if regions else require_coordinates(batches, label)
        return judge_transcripts(transcripts, index, checked, label)

    def with_paths(
        self, graph: str | None, is_whole: bool
    ) -> tuple[GraphBatch, Iterable[PathChunk], bool]:
        """Return a graph to draw, its safe paths, and whether there are other graphs."""
        from ..drawing.figure import check_size

        connection, dataset = self._stored()
        found = require_one_graph(connection, dataset, graph)
        if is_whole and not found.get("paymentCount"):  # a large ledger is drawn in part
            check_size(graph or self.title, found["edgeCount"])
        span = span_of(dataset, found)
        batch, chunks = restore_span(connection, dataset, span, with_payments=True)
        return batch, chunks, dataset.summary.graphs > 1

    def traces(self, tracer: Tracer, graph: str | None, write: bool) -> Iterator[Trace]:
        self.notes, margin = Notes(), Decimal(0)
        found: Iterable[Trace]
        if write:
            found = trace_and_write(self._connection, self.title, tracer, graph, self.progress)
        else:
            batches, graphs = self.chosen(graph, tracer.needs_payments)
            found = labelled(tracer.traces(batches), graphs)
        for trace in found:
            margin = max(margin, trace.margin)
            yield trace
        tracer.finish(self.label)
        if margin:
            self.notes.remark(f"amounts were rounded, so a bound can be off by up to {margin:f}")

    def chosen(self, graph: str | None, with_payments: bool) -> tuple[Iterable[GraphBatch], int]:
        """Return one graph or all, and how many there are."""
        connection, dataset = self._stored()
        batches = dataset_batches(connection, dataset, graph, self.progress, with_payments)
        return batches, dataset.summary.graphs

    def _stored(self) -> tuple[Connection, StoredDataset]:
        return self._connection, require_dataset(self._connection, self.title)
