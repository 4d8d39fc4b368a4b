"""Trace in a stored dataset, and keep the answers as relationships if that is asked for.

All answers of one command are written in one transaction, under the dataset's lease. So they appear
together or not at all, and no edit can be followed between reading the flows and writing them.
"""

from bisect import bisect_left
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from ...base.progress import Progress
from ...base.results import Trace
from ...engine.search import Search
from ...tracing.graph_tracer import Answer
from ...tracing.tracer import Tracer, labelled
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from ..graphs.edits import outdated
from ..graphs.find_graphs import spans_for
from ..graphs.pull_graphs import PulledSpan
from ..graphs.span_reader import pull_present, read_spans
from ..graphs.stored_facts import exact_units
from ..publishing.catalog import FORMAT_WITH_TRACES, StoredDataset, require_dataset
from ..publishing.drafts import exclusive

MAX_INTEGER = 2**63 - 1

Row = dict[str, Any]


def trace_dataset(
    connection: Connection, name: str, tracer: Tracer, graph: str | None, progress: Progress
) -> list[Trace]:
    dataset = require_dataset(connection, name)
    answers = _answers(connection, dataset, tracer, graph, progress)
    return labelled([answer.trace for _, answer in answers], dataset.summary.graphs)


def trace_and_write(
    connection: Connection, name: str, tracer: Tracer, graph: str | None, progress: Progress
) -> list[Trace]:
    with exclusive(connection, name, progress) as lease:
        dataset, traces = require_dataset(connection, name), []
        rows: list[Row] = []
        for pulled, answer in _answers(connection, dataset, tracer, graph, progress, is_kept=True):
            traces.append(answer.trace)
            rows += _rows(pulled, answer)
        if rows:
            lease.transact(partial(_write, dataset, rows))
        return labelled(traces, dataset.summary.graphs)


def _answers(
    connection: Connection,
    dataset: StoredDataset,
    tracer: Tracer,
    graph: str | None,
    progress: Progress,
    is_kept: bool = False,
) -> Iterator[tuple[PulledSpan, Answer]]:
    """If the user undid an edit before `enumerate` saw it, its kept answers would stay."""
    plan = partial(spans_for, connection, dataset, graph)
    pull = partial(pull_present, connection, dataset)
    for pulled in read_spans(connection, dataset, plan, pull, "reading graphs", progress):
        if is_kept and (edited := pulled.edited_graphs(Search().network(pulled.batch))):
            raise outdated(dataset.name, pulled.describe(min(edited)))
        yield from ((pulled, answer) for answer in tracer.answers(pulled.batch))
    tracer.finish(f"the dataset {dataset.name!r}")


def _rows(pulled: PulledSpan, answer: Answer) -> Iterator[Row]:
    """Join the first period of each origin to the last period of each target."""
    trace, origins, targets = answer
    graph = bisect_left(pulled.batch.graph_indexes, trace.graph_index)
    first = pulled.first_id + pulled.vertex_starts[graph]
    key = {"origins": sorted(origins), "targets": sorted(targets)}
    graph_id = pulled.dataset.id + pulled.span[graph]
    properties = {"graph": graph_id, "margin": _stored(trace.margin) or None}
    for name, amount in ("least", trace.least), ("most", trace.most), ("paidOut", trace.paid_out):
        units = exact_units(round(Fraction(amount) * pulled.facts[graph].units.scale))
        properties |= {name: _stored(amount), f"{name}Units": units}
    for starts, ends in product(origins.values(), targets.values()):
        yield key | {"from": first + starts[0], "to": first + ends[-1], "set": properties}


def _stored(amount: Decimal) -> int | float:
    return int(amount) if amount == int(amount) <= MAX_INTEGER else float(amount)


def _write(dataset: StoredDataset, rows: list[Row], run: Run) -> None:
    """Each answer is merged, so that neither a retry nor a repeated question adds a second one."""
    run(statement("write_traces"), rows=rows)
    version = max(dataset.format_version, FORMAT_WITH_TRACES)
    run(statement("dataset_amend"), name=dataset.name, properties={"formatVersion": version})
