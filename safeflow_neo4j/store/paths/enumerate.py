"""Enumerate a stored dataset's safe paths, and store them in place of the earlier result.

With the same options as before, only the graphs whose paths have changed are written.
"""

from contextlib import closing
from functools import partial
from typing import NamedTuple

from ...base.progress import Progress, note
from ...base.tasks import Workers
from ...engine.search import Search
from ..connection.transactions import Connection, ConnectionSpec
from ..graphs.edits import tails_of_back_edges
from ..graphs.pull_graphs import PulledSpan
from ..graphs.spans import plan_spans
from ..publishing.catalog import StoredDataset, require_dataset
from ..publishing.drafts import Draft, exclusive, random_number
from ..publishing.receipts import Receipt
from .changed_graphs import changed_graphs
from .edit_updates import Revisions, revisions_for
from .edited_graphs import Part, rebuild
from .path_rows import PathRows
from .publish_result import Handover, SpanOutcome


class SpanTask(NamedTuple):
    """All that a thread, a process or another machine needs to do one span by itself."""

    connection_spec: ConnectionSpec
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

        shared = connection.spec(), dataset, search, slice_size
        tasks = (SpanTask(*shared, draft.key, result, *numbered) for numbered in enumerate(spans))
        outcomes = draft.complete(workers, enumerate_span, tasks, "enumerating", progress)

        handover = Handover(dataset, draft, result, outcomes)
        properties = {
            "representation": search.representation,
            "minEdges": search.min_edges,
            "minExcess": f"{search.min_excess:f}",
        }
        lease.transact(partial(handover.publish, properties))
        if _is_repeated(dataset, search):
            graphs = dataset.summary.graphs
            of_all = f"of {graphs:,} graph{'s' * (graphs != 1)}"
            note(f"the safe paths of {len(handover.rewritten()):,} {of_all} changed")
        return require_dataset(connection, name)


def enumerate_span(task: SpanTask) -> SpanOutcome:
    """Pull, enumerate and write a span. It is safe to run twice."""
    dataset, search = task.dataset, task.search
    with closing(Connection(task.connection_spec)) as connection:
        pulled = PulledSpan(connection, dataset, task.span, task.slice_size)
        edited = pulled.edited_graphs(search.network(pulled.batch))
        parts, revisions = _parts(pulled, edited)
        rewritten, kept = set(range(len(task.span))), 0
        if _is_repeated(dataset, search):
            rewritten, counts = changed_graphs(connection, pulled, parts, edited, search)
            kept = sum(count for graph, count in counts.items() if graph not in rewritten)
        receipt = Receipt(connection, dataset.name, task.draft_key, task.number)
        for part in (part.only(rewritten) for part in parts):
            if not part.is_empty():
                rows = PathRows(pulled, part, search.representation, task.result)
                for chunk in search.run(part.batch, part.left_out):
                    receipt.write(rows.of(chunk))
    ids = [dataset.id + task.span[graph] for graph in sorted(rewritten)]
    return SpanOutcome(receipt.written + kept, kept, ids, revisions)


def _is_repeated(dataset: StoredDataset, search: Search) -> bool:
    before = dataset.summary.enumeration
    return before is not None and search == (
        before.representation,
        before.min_edges,
        before.min_excess,
    )


def _parts(pulled: PulledSpan, edited: set[int]) -> tuple[list[Part], list[Revisions]]:
    """Vertices keep their ids, so a graph whose order an edit has changed is sorted every time."""
    batch = pulled.batch
    unsorted = {pulled.graph_of[tail] for tail in tails_of_back_edges(batch)} - batch.cyclic
    as_stored = Part(batch, range(len(pulled.span)), range(batch.vertex_count), edited | unsorted)
    rebuilt = list(rebuild(pulled, sorted(as_stored.left_out))) if as_stored.left_out else []
    revisions = [revisions_for(pulled, one, edited) for one in rebuilt]
    return [as_stored, *(one.part for one in rebuilt)], revisions
