"""Verify transcripts against the stored graphs that they overlap."""

from collections.abc import Sequence
from decimal import Decimal

from ...base.progress import Progress
from ...base.results import TranscriptVerdict
from ...verify.transcript_verdicts import (
    SplicedTranscript,
    judge_transcripts,
    region_index,
    require_coordinates,
)
from ..connection.transactions import Connection
from ..graphs.find_graphs import graph_regions, require_graphs, span_of
from ..graphs.span_reader import present_flows
from ..graphs.spans import SLICE_SIZE, narrowed, plan_spans
from ..publishing.catalog import StoredDataset


def verify_transcripts(
    connection: Connection,
    dataset: StoredDataset,
    transcripts: Sequence[SplicedTranscript],
    graph: str | None,
    min_excess: Decimal,
    progress: Progress,
) -> list[TranscriptVerdict]:
    index, regions = region_index(transcripts), graph_regions(connection, dataset)

    def plan() -> list[range]:
        if graph is not None:
            return [span_of(dataset, one) for one in require_graphs(connection, dataset, graph)]
        spans = plan_spans(connection, dataset, SLICE_SIZE)
        hit = (at for at, region in regions.items() if list(index.overlapping(region)))
        return narrowed(spans, hit) if regions else spans

    batches = present_flows(connection, dataset, plan, min_excess, progress)
    label = repr(dataset.name)
    checked = batches if regions else require_coordinates(batches, label)
    return judge_transcripts(transcripts, index, checked, label)
