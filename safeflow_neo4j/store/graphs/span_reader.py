"""Read a dataset span by span, a few at a time, and never a mixture of two of its states."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from ...base.errors import SafeflowError
from ...base.progress import Progress
from ...base.tasks import Result, Workers
from ...verify.flow_lookup import FlowLookup
from ..connection.transactions import Connection
from ..publishing.catalog import StoredDataset, require_unchanged
from .edits import outdated
from .pull_graphs import PulledSpan
from .spans import SLICE_SIZE

READERS = 3


def read_spans(
    connection: Connection,
    dataset: StoredDataset,
    plan: Callable[[], Iterable[range]],
    read: Callable[[range], Result],
    stage: str,
    progress: Progress,
) -> Iterator[Result]:
    """To `read` a span ends with `require_unchanged`."""
    try:
        spans = list(plan())
        with ThreadPoolExecutor(READERS) as threads, connection.interruptible():
            for done, result in enumerate(Workers(threads, READERS + 1).map(read, spans), 1):
                yield result
                progress(stage, done, len(spans))
    except SafeflowError:
        require_unchanged(connection, dataset)  # the likelier cause
        raise


def present_flows(
    connection: Connection,
    dataset: StoredDataset,
    plan: Callable[[], Iterable[range]],
    min_excess: Decimal,
    progress: Progress,
) -> Iterator[FlowLookup]:
    """Read graphs as they now are, edited or not."""

    def read(span: range) -> FlowLookup:
        pulled = PulledSpan(connection, dataset, span, SLICE_SIZE)
        for edge in pulled.odd_flows:
            raise outdated(dataset.name, pulled.describe(pulled.graph_of[pulled.batch.tails[edge]]))
        require_unchanged(connection, dataset)
        return FlowLookup(pulled.batch, min_excess)

    return read_spans(connection, dataset, plan, read, "reading graphs", progress)
