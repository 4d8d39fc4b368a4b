"""Trace in a stored dataset, and keep the answers if that is asked for.

All answers of one command are written in one transaction, under the dataset's lease. So they appear
together or not at all, and no edit can be followed between reading the flows and writing them.
"""

from collections.abc import Iterator
from functools import partial

from ...base.progress import Progress
from ...base.results import Trace
from ...engine.search import Search
from ...graphs.batch import GraphBatch
from ...tracing.tracer import Tracer, labelled
from ..connection.transactions import Connection
from ..graphs.edits import outdated
from ..graphs.find_graphs import spans_for
from ..graphs.pull_graphs import PulledSpan
from ..graphs.span_reader import pull_present, read_spans
from ..publishing.catalog import StoredDataset, require_dataset
from ..publishing.drafts import exclusive
from .kept_answers import KeptAnswers


def dataset_batches(
    connection: Connection,
    dataset: StoredDataset,
    graph: str | None,
    progress: Progress,
    with_payments: bool,
) -> Iterator[GraphBatch]:
    """Yield the present flows of the chosen graphs."""
    return (pulled.batch for pulled in _spans(connection, dataset, graph, progress, with_payments))


def trace_and_write(
    connection: Connection, name: str, tracer: Tracer, graph: str | None, progress: Progress
) -> list[Trace]:
    with exclusive(connection, name, progress) as lease:
        dataset, traces = require_dataset(connection, name), []
        kept = KeptAnswers(dataset)
        for pulled in _spans(connection, dataset, graph, progress, with_payments=True):
            # If the user undid an edit before `enumerate` saw it, its kept answers would stay.
            if edited := pulled.edited_graphs(Search().network(pulled.batch)):
                raise outdated(name, pulled.describe(min(edited)))
            for answer in tracer.answers(pulled.batch):
                traces.append(answer.trace)
                kept.add(pulled, answer)
        tracer.finish(f"the dataset {name!r}")
        lease.transact(kept.write)
        return list(labelled(traces, dataset.summary.graphs))


def _spans(
    connection: Connection,
    dataset: StoredDataset,
    graph: str | None,
    progress: Progress,
    with_payments: bool,
) -> Iterator[PulledSpan]:
    plan = partial(spans_for, connection, dataset, graph)
    pull = partial(pull_present, connection, dataset, with_payments=with_payments)
    return read_spans(connection, dataset, plan, pull, "reading graphs", progress)
