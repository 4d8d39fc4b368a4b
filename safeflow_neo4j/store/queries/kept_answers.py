"""Keep the answers of `trace` in Neo4j.

A plain answer about a few names is a relationship from each origin to each target. Any other is a
`FlowTrace` node with one link for each name. So its size grows only with the names, and no program
that reads the relationships takes the answer to a narrower question for a plain one.

All answers of one command are written in one transaction, under the dataset's lease. So they appear
together or not at all, and no edit can be followed between reading the flows and writing them.
"""

import hashlib
from bisect import bisect_left
from decimal import Decimal
from fractions import Fraction
from heapq import nlargest
from typing import Any

from ...base.results import Trace
from ...engine.search import Search
from ...graphs.ledger import MAX_INTEGER
from ...tracing.graph_tracer import Answer
from ...tracing.tracer import Tracer, labelled
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from ..graphs.captions import excess_caption
from ..graphs.find_graphs import spans_for
from ..graphs.pull_graphs import PulledSpan
from ..graphs.span_reader import present_spans
from ..graphs.stored_facts import exact_units
from ..publishing.catalog import (
    FORMAT_WITH_TRACE_NODES,
    FORMAT_WITH_TRACES,
    StoredDataset,
    require_dataset,
)
from ..publishing.drafts import exclusive

MAX_PAIRS = 25
PAYMENTS_KEPT = 500
SEARCHES, SEARCHED_EDGES = 5, 1_000_000
"""Finding an answer's payments searches its graph. A listing stops that once both are spent."""

Row = dict[str, Any]


def trace_and_write(
    connection: Connection, name: str, tracer: Tracer, graph: str | None
) -> list[Trace]:
    with exclusive(connection, name) as lease:
        dataset, traces = require_dataset(connection, name), []
        kept = KeptAnswers(dataset)
        for pulled in present_spans(dataset, spans_for(dataset, graph), with_payments=True):
            # If the user undid an edit before `enumerate` saw it, its kept answers would stay.
            pulled.require_unedited(Search().network(pulled.batch))
            for answer in tracer.answers(pulled.batch):
                traces.append(answer.trace)
                kept.add(pulled, answer)
        tracer.finish(f"the dataset {name!r}")
        lease.transact(kept.write)
        return list(labelled(traces, dataset.summary.graphs))


class KeptAnswers:
    def __init__(self, dataset: StoredDataset) -> None:
        self._dataset = dataset
        self._pairs: list[Row] = []
        self._nodes: list[Row] = []
        self._plain_nodes: list[Row] = []
        self._searches: dict[int, int] = {}

    def add(self, pulled: PulledSpan, answer: Answer) -> None:
        """Join the first period of each origin to the last period of each target."""
        trace = answer.trace
        graph = bisect_left(pulled.batch.graph_indexes, trace.graph_index)
        first = pulled.first_id + pulled.vertex_starts[graph]
        properties: Row = {"graph": self._dataset.id + pulled.span[graph]}
        properties["margin"] = _stored(trace.margin) or None
        amounts = {"least": trace.least, "most": trace.most, "paidOut": trace.paid_out}
        for name, amount in amounts.items():
            units = exact_units(round(Fraction(amount) * pulled.facts[graph].units.scale))
            properties |= {name: _stored(amount), f"{name}Units": units}
        row: Row = {
            "origins": sorted(answer.origins),
            "targets": sorted(answer.targets),
            "from": [first + vertices[0] for _, vertices in sorted(answer.origins.items())],
            "to": [first + vertices[-1] for _, vertices in sorted(answer.targets.items())],
            "set": properties,
        }
        terms = {
            "payments": sorted(trace.payments) or None,
            "heldAt": trace.held_at,
            "stopAt": sorted(trace.stop_at) or None,
            "anyOpening": trace.any_opening or None,
        }
        behind, is_plain = self._payments_behind(pulled, graph, answer), not any(terms.values())
        if is_plain and len(row["from"]) * len(row["to"]) <= MAX_PAIRS:
            self._pairs.append(row | {"behind": behind})
        else:
            question = properties["graph"], row["origins"], row["targets"], *terms.values()
            key = hashlib.sha256(ascii(question).encode()).hexdigest()[:32]
            least, most = (
                excess_caption(properties[n]) or properties[n] for n in ("least", "most")
            )
            own = {"key": key, "caption": f"{least} to {most}"}
            self._nodes.append(row | {"set": properties | terms | behind | own})
            self._plain_nodes += [row] * is_plain

    def write(self, run: Run) -> None:
        """Neither a retry nor a repeated question adds a second answer."""
        if self._pairs:
            run(statement("write_traces"), rows=self._pairs)
        if rows := self._nodes:
            run(statement("delete_trace_pairs"), rows=self._plain_nodes)
            graphs, keys = ({row["set"][name] for row in rows} for name in ("graph", "key"))
            run(statement("write_trace_nodes"), rows=rows, graphs=list(graphs), keys=list(keys))
        if self._pairs or rows:
            needed = FORMAT_WITH_TRACE_NODES if rows else FORMAT_WITH_TRACES
            version = {"formatVersion": max(self._dataset.format_version, needed)}
            run(statement("dataset_amend"), name=self._dataset.name, properties=version)

    def _payments_behind(self, pulled: PulledSpan, graph: int, answer: Answer) -> Row:
        periods, done = pulled.facts[graph].periods, self._searches.get(pulled.span[graph], 0)
        is_spent = done >= SEARCHES and done * self._dataset.summary.edges >= SEARCHED_EDGES
        if is_spent or not (periods and periods.payments):
            return {}
        self._searches[pulled.span[graph]] = done + 1
        touched = answer.touched()
        largest = nlargest(PAYMENTS_KEPT, touched, key=periods.payments.amounts.__getitem__)
        return {"touched": sorted(largest), "touchedCount": len(touched)}


def _stored(amount: Decimal) -> int | float:
    return int(amount) if amount == int(amount) <= MAX_INTEGER else float(amount)
