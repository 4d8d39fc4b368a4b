"""Verify transcripts against the stored graphs that they overlap."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from ...base.errors import InputError
from ...base.progress import Progress, note
from ...base.results import TranscriptVerdict
from ...graphs.genome.coordinates import Coordinates
from ...verify.flow_lookup import FlowLookup
from ...verify.transcript_verdicts import SplicedTranscript, judge_transcripts, region_index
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
    if not regions:
        batches = _check_coordinates(batches, dataset.name)
    verdicts = judge_transcripts(transcripts, index, batches)
    if all(verdict.graph is None for verdict in verdicts):
        note(f"no transcript lies on a graph of {dataset.name!r}; are they of the same genome?")
    return verdicts


def _check_coordinates(batches: Iterable[FlowLookup], name: str) -> Iterator[FlowLookup]:
    """Pass the batches on, and raise at the end if no vertices' names had coordinates either."""
    has_coordinates = False
    for flows in batches:
        has_coordinates |= any(map(Coordinates(flows.batch).extent, range(len(flows.batch.scales))))
        yield flows
    if not has_coordinates:
        raise InputError(
            f"the vertices of {name!r} have no coordinates to find transcripts by; they need"
            " names like chr1:100-250:+"
        )
