"""Enumerate a stored dataset's safe paths, and store them in place of the earlier result."""

from functools import partial
from typing import NamedTuple

from ...base.progress import Progress
from ...base.tasks import Workers
from ...engine.search import Search
from ..connecting.connection import Connection, Run, Ticket
from ..connecting.statements import statement
from ..graphs.pulling import PulledSpan
from ..graphs.spans import plan_spans
from ..publishing.catalog import StoredDataset, require_dataset
from ..publishing.drafts import Draft, exclusive, random_number
from ..publishing.receipts import Receipt
from .path_rows import PathRows


class SpanTask(NamedTuple):
    """All that a thread, a process or another machine needs to do one span by itself."""

    ticket: Ticket
    dataset: StoredDataset
    search: Search
    slice_size: int
    draft_key: str
    result: int
    number: int
    span: range


def enumerate_dataset(
    connection: Connection,
    name: str,
    search: Search,
    slice_size: int,
    workers: Workers,
    progress: Progress,
) -> StoredDataset:
    with exclusive(connection, name, progress) as lease:
        dataset = require_dataset(connection, name)
        spans = plan_spans(connection, dataset, slice_size)
        draft = Draft(
            lease, dataset.summary.graphs, dataset.summary.vertices, dataset.format_version
        )
        while (result := random_number()) == dataset.result:
            pass
        lease.transact(partial(draft.open, tasks=len(spans), id=dataset.id, result=result))

        shared = connection.ticket(), dataset, search, slice_size
        tasks = (SpanTask(*shared, draft.key, result, *numbered) for numbered in enumerate(spans))
        counts = draft.complete(workers, enumerate_span, tasks, "enumerating", progress)

        def publish(run: Run) -> None:
            properties = {
                "representation": search.representation,
                "minEdges": search.min_edges,
                "minExcess": f"{search.min_excess:f}",
                "pathCount": sum(counts),
            }
            draft.revoke_receipts(run)
            run(statement("result_publish"), key=draft.key, result=result, properties=properties)

        lease.transact(publish)
        return require_dataset(connection, name)


def enumerate_span(task: SpanTask) -> int:
    """Pull, enumerate and write a span; return how many paths it has. It is safe to run twice."""
    with Connection(task.ticket) as connection:
        pulled = PulledSpan(connection, task.dataset, task.span, task.slice_size)
        network = task.search.network(pulled.batch)
        pulled.check_balance()
        pulled.check_facts(network)
        rows = PathRows(pulled, task.search.representation, task.result)
        receipt = Receipt(connection, task.dataset.name, task.draft_key, task.number)
        for found in task.search.run(pulled.batch):
            receipt.write(rows.of(found))
        return receipt.written
