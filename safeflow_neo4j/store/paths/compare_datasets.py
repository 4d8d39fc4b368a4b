"""Check whether one dataset's stored safe paths are also safe in another dataset."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from ...base.progress import Progress
from ...base.results import Comparison
from ...verify.compare import OtherDataset
from ..connection.transactions import Connection
from ..graphs.span_reader import present_flows
from ..graphs.spans import SLICE_SIZE, plan_spans
from ..publishing.catalog import StoredDataset
from .pull_paths import restore_paths


def compare_datasets(
    connection: Connection,
    dataset: StoredDataset,
    other: StoredDataset,
    min_excess: Decimal,
    progress: Progress,
) -> Iterator[Comparison]:
    plan = partial(plan_spans, connection, other, SLICE_SIZE)
    graphs = OtherDataset(present_flows(connection, other, plan, min_excess, progress))
    for batch, chunks in restore_paths(connection, dataset, None, None, progress, sequences=False):
        yield from graphs.compare(batch, chunks)
