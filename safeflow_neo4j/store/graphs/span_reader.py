"""Read a dataset's spans in a few threads, and fail if another command changes it meanwhile."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

from ...base.errors import SafeflowError
from ...base.tasks import Result, Workers
from ..publishing.catalog import StoredDataset
from .edits import outdated
from .find_graphs import Graph
from .payments import add_payments
from .pull_graphs import PulledSpan
from .spans import spans_of

READERS = 3


def read_spans(
    dataset: StoredDataset, plan: Iterable[range], read: Callable[[range], Result], stage: str
) -> Iterator[Result]:
    """Yield `read(span)` for each span of the plan, in order.

    `read` must end by calling `require_unchanged`, so that no result mixes two states. A plan that
    reads from Neo4j must be a generator, so that its errors are explained here too.
    """
    try:
        spans = list(plan)
        with ThreadPoolExecutor(READERS) as threads, dataset.connection.interruptible():
            for done, result in enumerate(Workers(threads, READERS + 1).map(read, spans), 1):
                yield result
                dataset.connection.progress(stage, done, len(spans))
    except SafeflowError:
        dataset.require_unchanged()  # if it has changed, report that instead
        raise


def present_spans(
    dataset: StoredDataset, plan: Iterable[range], with_payments: bool = False
) -> Iterator[PulledSpan]:
    """Read spans with any edits, unless one has made a flow that its graph's units cannot hold."""

    def pull(span: range) -> PulledSpan:
        pulled = PulledSpan(dataset, span)
        for edge in pulled.odd_flows:
            raise outdated(dataset.name, pulled.describe(pulled.graph_of[pulled.batch.tails[edge]]))
        if with_payments:
            add_payments(pulled)
        dataset.require_unchanged()
        return pulled

    return read_spans(dataset, plan, pull, "reading graphs")


def check_ledgers(dataset: StoredDataset, graphs: Iterable[Graph]) -> None:
    """Read those of the graphs that are ledgers, because only the whole graph shows an edit."""
    ledgers = {graph["id"] - dataset.id for graph in graphs if graph.get("ledger")}
    for span in spans_of(sorted(ledgers)):
        PulledSpan(dataset, span)
