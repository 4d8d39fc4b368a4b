"""Answer one question about origins and targets, in each graph that has their names."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, compress, starmap
from numbers import Integral
from operator import attrgetter
from typing import Any, TypedDict

from ..base.errors import InputError
from ..base.notes import Notes
from ..base.progress import Progress
from ..base.results import Trace
from ..graphs.batch import GraphBatch
from ..graphs.ledger import label
from .graph_tracer import Answer, GraphTracer
from .names import NameFinder, Names
from .routes import END
from .steps import Way

GRAPHS_NOTED = 3


class Following(TypedDict, total=False):
    """What is followed, and what is counted."""

    origins: Names
    payments: Names
    targets: Names
    held_at: object
    stop_at: Names
    any_opening: bool


class TraceOptions(Following, total=False):
    possible: bool
    limit: int | None
    explain: bool
    graph: str | None


class Tracer:
    """Puts the question to each batch that it is given, and then `finish` checks the names."""

    def __init__(self, options: TraceOptions, progress: Progress) -> None:
        self._options, self._progress = options, progress
        self._names = names = NameFinder(
            options["origins"], options["targets"], options["stop_at"], options["payments"]
        )
        if not (names.has_starts or names.has_targets):
            raise InputError(
                "name the origins with --from or --payment, the targets with --to, or both"
            )
        self._is_listing = not (names.has_starts and names.has_targets)
        self._room = limit = options["limit"]
        if limit is not None and (not isinstance(limit, Integral) or limit < 1):
            raise InputError(f"the limit must be a whole number above zero, not {limit!r}")
        self._held_at = _time(options["held_at"])
        self.needs_payments = self._held_at not in (None, END) or any(
            (names.has_ids, options["any_opening"], options["explain"])
        )
        self._unlisted, self._assumed = 0, list[str]()

    def traces(self, batches: Iterable[GraphBatch]) -> Iterator[Trace]:
        """Yield the answers as they are found, but none while a name may still be a mistake."""
        waiting: list[Trace] = []
        for answer in chain.from_iterable(map(self.answers, batches)):
            waiting.append(answer.trace)
            if self._names.has_found_all:
                yield from waiting
                waiting.clear()
        yield from waiting if self._names.has_found_all else ()

    def answers(self, batch: GraphBatch) -> Iterator[Answer]:
        possible, explain = self._options["possible"], self._options["explain"]
        for tracer in self._tracers(batch):
            if self._is_listing:
                for answer in tracer.listing(possible, self._room, explain, self._progress):
                    self._room = self._room and self._room - 1
                    yield answer
            else:
                self._progress("tracing", 0, None)
                yield tracer.pair(explain)
            self._unlisted += tracer.unlisted
            if accounts := len(tracer.openings):
                total = tracer.graph.facts[0].units.text(sum(tracer.openings.values()))
                name, plural = tracer.graph.graph_names[0], "s" * (accounts > 1)
                where = f" in {name}" * (name != "0")
                self._assumed.append(f"{total}{where}, at {accounts:,} account{plural}")

    def ways(self, batch: GraphBatch) -> Iterator[Way]:
        return (tracer.way() for tracer in self._tracers(batch))

    def finish(self, source: str) -> None:
        """Refuse a question that no graph could be asked."""
        graph = self._options["graph"]
        self._names.finish(source if graph is None else f"the graph {graph!r}")

    def report(self, notes: Notes) -> None:
        """Say what the answers lean on, and how to read a listing."""
        if assumed := self._assumed:
            rest = f", and more in {len(assumed) - GRAPHS_NOTED:,} other graphs"
            notes.remark(
                "where the money can go, the assumed opening balances come to"
                f" {' and '.join(assumed[:GRAPHS_NOTED])}{rest * (len(assumed) > GRAPHS_NOTED)};"
                " --opening states balances, and --any-opening does without them"
            )
        if not self._is_listing:
            for option in [key for key in ("possible", "limit") if self._options.get(key)]:
                notes.unused(f"--{option}", "with both origins and targets")
            return
        is_forward = self._names.has_starts
        holds, more = is_forward and self._held_at, self._unlisted
        verb = "hold" if holds else "have got" if is_forward else "have sent"
        option = "--limit" if self._room == 0 else "--possible"
        others = f"{more:,} more account{'s' * (more > 1)} may {verb} some (see {option}); "
        why = "the same money may be in several" if holds else "money passes through accounts"
        notes.remark(f"{others * bool(more)}the rows do not add up, since {why}")

    def _tracers(self, batch: GraphBatch) -> Iterator[GraphTracer]:
        for name in compress(batch.graph_names, batch.each(attrgetter("has_lower_bounds"))):
            raise InputError(
                f"the graph {name!r} is weighed by depths on its vertices,"
                " which give only the least flow of each edge; a trace needs the flows"
                " themselves, such as counts on links, or --weight paths"
            )
        questions = self._names.questions(batch, self._held_at, self._options["any_opening"])
        return starmap(GraphTracer, questions)


def labelled(traces: Iterable[Trace], graphs: int) -> Iterator[Trace]:
    """Tell the traces whether their input has several graphs."""
    return (replace(trace, among_several=True) if graphs > 1 else trace for trace in traces)


def _time(given: Any) -> str | None:
    return None if given is None else label(given) if hasattr(given, "isoformat") else str(given)
