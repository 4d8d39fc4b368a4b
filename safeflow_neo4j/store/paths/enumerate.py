"""Enumerate a stored dataset's safe paths, and store them in place of the earlier result.

With the same options as before, only the graphs whose paths have changed are written.
"""

from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import NamedTuple

from ...base.progress import note
from ...base.tasks import Workers
from ...engine.search import Search
from ..connection.transactions import Connection
from ..graphs.edits import tails_of_back_edges
from ..graphs.pull_graphs import PulledSpan
from ..graphs.spans import plan_spans
from ..publishing.catalog import StoredDataset, require_dataset
from ..publishing.drafts import Draft, exclusive, new_result_number
from ..publishing.receipts import Receipt
from .changed_graphs import changed_graphs
from .edit_updates import EditUpdates, edit_updates
from .edited_graphs import Part, rebuild
from .path_rows import PathRows
from .publish_result import SpanOutcome, publish_result


class SpanTask(NamedTuple):
    """All that a thread, a process or another machine needs to enumerate one span."""

    connect: Callable[[], Connection]
    dataset: StoredDataset
    search: Search
    slice_size: int
    draft_key: str
    result: int
    number: int
    span: range


def enumerate_dataset(
    connection: Connection, name: str, search: Search, slice_size: int, workers: Workers
) -> StoredDataset:
    with exclusive(connection, name) as lease:
        dataset = require_dataset(connection, name)
        spans = plan_spans(dataset, slice_size)
        graphs, result = dataset.summary.graphs, new_result_number(dataset)
        draft = Draft(lease, graphs, dataset.summary.vertices, dataset.format_version, result)
        draft.open(len(spans), dataset.id)

        shared = connection.for_workers(), dataset, search, slice_size, draft.key, result
        tasks = (SpanTask(*shared, number, span) for number, span in enumerate(spans))
        outcomes = draft.run_tasks(workers, enumerate_span, tasks, "enumerating")

        lease.transact(partial(publish_result, dataset, draft, search, outcomes))
        if _has_same_options(dataset, search):
            changed = sum(len(outcome.changed_graphs) for outcome in outcomes)
            note(f"the safe paths of {changed:,} of {graphs:,} graph{'s' * (graphs != 1)} changed")
        return require_dataset(connection, name)


def enumerate_span(task: SpanTask) -> SpanOutcome:
    """Read a span's graphs, and write their safe paths. Running a task twice does no harm."""
    with closing(task.connect()) as connection:
        dataset, search = task.dataset.through(connection), task.search
        pulled = PulledSpan(dataset, task.span, task.slice_size)
        edited = pulled.edited_graphs(search.network(pulled.batch))
        parts, updates = _split_into_parts(pulled, edited)
        changed, kept = set(range(len(task.span))), 0
        if _has_same_options(dataset, search):
            changed, kept = changed_graphs(pulled, parts, edited, search)
        receipt = Receipt(connection, dataset.name, task.draft_key, task.number)
        for part in (part.only(changed) for part in parts):
            if not part.is_empty():
                rows = PathRows(pulled, part, search.representation, task.result)
                for chunk in search.run(part.batch, part.left_out):
                    receipt.write(rows.of(chunk))
    ids = [dataset.id + task.span[graph] for graph in sorted(changed)]
    return SpanOutcome(receipt.written, kept, ids, updates)


def _has_same_options(dataset: StoredDataset, search: Search) -> bool:
    """Tell whether the dataset's stored result was enumerated with the options of this search."""
    old = dataset.summary.enumeration
    return old is not None and search == (old.representation, old.min_edges, old.min_excess)


def _split_into_parts(pulled: PulledSpan, edited: set[int]) -> tuple[list[Part], list[EditUpdates]]:
    """Split a span into the graphs that can be used as they are stored, and rebuilt ones.

    Vertices keep their ids, so a graph whose topological order was changed by an earlier edit has
    to be rebuilt every time.
    """
    batch = pulled.batch
    unsorted = {pulled.graph_of[tail] for tail in tails_of_back_edges(batch)} - batch.cyclic
    graphs, vertices = range(len(pulled.span)), range(batch.vertex_count)
    as_stored = Part(batch, graphs, vertices, range(len(batch.tails)), edited | unsorted)
    rebuilt = list(rebuild(pulled, sorted(as_stored.left_out))) if as_stored.left_out else []
    return [as_stored, *rebuilt], [edit_updates(pulled, part, edited) for part in rebuilt]
