"""Read a dataset span by span, a few at a time, and never a mixture of two of its states."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

from ...base.errors import SafeflowError
from ...base.progress import Progress
from ...base.tasks import Result, Workers
from ..connecting.connection import Connection
from ..publishing.catalog import StoredDataset, require_unchanged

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
