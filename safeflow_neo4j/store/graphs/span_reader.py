"""Read a dataset's spans in a few threads, and fail if another command changes it meanwhile."""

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
from .find_graphs import Graph
from .pull_graphs import PulledSpan
from .pull_payments import add_payments
from .spans import SLICE_SIZE, spans_of

READERS = 3


def read_spans(
    connection: Connection,
    dataset: StoredDataset,
    plan: Callable[[], Iterable[range]],
    read: Callable[[range], Result],
    stage: str,
    progress: Progress,
) -> Iterator[Result]:
    """Yield `read(span)` for each span of `plan()`, in order.

    `read` must end by calling `require_unchanged`, so that no result mixes two states.
    """
    try:
        spans = list(plan())
        with ThreadPoolExecutor(READERS) as threads, connection.interruptible():
            for done, result in enumerate(Workers(threads, READERS + 1).map(read, spans), 1):
                yield result
                progress(stage, done, len(spans))
    except SafeflowError:
        require_unchanged(connection, dataset)  # if it has changed, report that instead
        raise


def pull_present(
    connection: Connection, dataset: StoredDataset, span: range, with_payments: bool = False
) -> PulledSpan:
    """Read a span with any edits, unless one has made a flow that its graph's units cannot hold."""
    pulled = PulledSpan(connection, dataset, span, SLICE_SIZE)
    for edge in pulled.odd_flows:
        raise outdated(dataset.name, pulled.describe(pulled.graph_of[pulled.batch.tails[edge]]))
    if with_payments:
        add_payments(connection, pulled)
    require_unchanged(connection, dataset)
    return pulled


def check_ledgers(connection: Connection, dataset: StoredDataset, graphs: Iterable[Graph]) -> None:
    """Read those of the graphs that are ledgers, because only the whole graph shows an edit."""
    ledgers = {graph["id"] - dataset.id for graph in graphs if graph.get("ledger")}
    for span in spans_of(sorted(ledgers)):
        PulledSpan(connection, dataset, span, SLICE_SIZE)


def present_flows(
    connection: Connection,
    dataset: StoredDataset,
    plan: Callable[[], Iterable[range]],
    min_excess: Decimal,
    progress: Progress,
) -> Iterator[FlowLookup]:
    """Yield the current flows of each span of `plan()`, including any edits."""

    def read(span: range) -> FlowLookup:
        return FlowLookup(pull_present(connection, dataset, span).batch, min_excess)

    return read_spans(connection, dataset, plan, read, "reading graphs", progress)
