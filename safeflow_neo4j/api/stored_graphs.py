"""Ask about the graphs of a dataset."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from ..base.notes import Notes
from ..base.results import Trace, Verdict
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..store.connection.transactions import Connection
from ..store.graphs.find_graphs import graph_regions, require_one_graph, span_of, spans_for
from ..store.graphs.span_reader import present_spans
from ..store.paths.pull_paths import restore_span
from ..store.publishing.catalog import StoredDataset, require_dataset
from ..store.queries.kept_answers import trace_and_write
from ..store.queries.verify_paths import verify_paths
from ..tracing.tracer import Tracer, labelled
from ..verify.flow_lookup import FlowLookup
from ..verify.given_paths import Question
from ..verify.transcript_verdicts import (
    SplicedTranscript,
    judge_transcripts,
    region_index,
    require_coordinates,
)


class DatasetHolder:
    def __init__(self, connection: Connection, name: str) -> None:
        self._connection, self.progress = connection, connection.progress
        self.title, self.label, self.notes = name, f"the dataset {name!r}", Notes()

    def verify_paths(self, questions: list[Question], least: Decimal) -> Iterator[Verdict]:
        return verify_paths(self._stored(), questions, least)

    def verify_transcripts(
        self, transcripts: list[SplicedTranscript], graph: str | None, least: Decimal
    ) -> Iterable[Verdict]:
        """Read only the graphs that the transcripts overlap."""
        dataset = self._stored()
        index, regions = region_index(transcripts), graph_regions(dataset)
        hit = [at for at, region in regions.items() if list(index.overlapping(region))]
        spans = present_spans(dataset, spans_for(dataset, graph, hit if regions else None))
        flows = (FlowLookup(pulled.batch, least) for pulled in spans)
        label = repr(self.title)
        checked = flows if regions else require_coordinates(flows, label)
        return judge_transcripts(transcripts, index, checked, label)

    def with_paths(
        self, graph: str | None, is_whole: bool
    ) -> tuple[GraphBatch, Iterable[PathChunk], bool]:
        """Return a graph to draw, its safe paths, and whether there are other graphs."""
        from ..drawing.figure import check_size

        dataset = self._stored()
        found = require_one_graph(dataset, graph)
        # A large ledger is drawn in part, and the chains of long reads shrink when folded.
        if is_whole and not (found.get("paymentCount") or found.get("longReads")):
            check_size(graph or self.title, found["edgeCount"])
        span = span_of(dataset, found)
        batch, chunks = restore_span(dataset, span, with_payments=True)
        return batch, chunks, dataset.summary.graphs > 1

    def traces(self, tracer: Tracer, graph: str | None, write: bool) -> Iterator[Trace]:
        self.notes, margin = Notes(), Decimal(0)
        found: Iterable[Trace]
        if write:
            found = trace_and_write(self._connection, self.title, tracer, graph)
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
        dataset = self._stored()
        spans = present_spans(dataset, spans_for(dataset, graph), with_payments)
        return (pulled.batch for pulled in spans), dataset.summary.graphs

    def _stored(self) -> StoredDataset:
        return require_dataset(self._connection, self.title)
