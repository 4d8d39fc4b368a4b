"""Answer one question about origins and targets, in each graph that has their names."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from numbers import Integral
from typing import Any, SupportsFloat, TypedDict

from ..base.account_names import ZERO_ADDRESS, account_key
from ..base.errors import InputError, did_you_mean
from ..base.notes import Notes
from ..base.progress import Progress
from ..base.results import Trace
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import alone
from ..graphs.ledger import label
from .graph_tracer import Answer, GraphTracer
from .routes import END, Party, Question, vertices_of
from .steps import Steps, Way, among

Names = str | SupportsFloat | Iterable[str | SupportsFloat] | None

GRAPHS_NOTED = 3
NAMES_KEPT = 500_000
"""How many of the graphs' names are searched for those nearest to an unknown one."""
ONE_SPELLING = r"(?!\d+$|\w{15,}$)[ -~]*"
"""ASCII that is no number, address or IBAN. No other name has such a key."""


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
        self._names = [_names(options[key]) for key in ("origins", "targets", "stop_at")]
        self._ids, self._held_at = _names(options["payments"]), _time(options["held_at"])
        origins, targets, _ = self._names
        if not (origins or targets or self._ids):
            raise InputError(
                "name the origins with --from or --payment, the targets with --to, or both"
            )
        self._is_listing = not ((origins or self._ids) and targets)
        self._room = limit = options["limit"]
        if limit is not None and (not isinstance(limit, Integral) or limit < 1):
            raise InputError(f"the limit must be a whole number above zero, not {limit!r}")
        self.needs_payments = self._held_at not in (None, END) or any(
            (self._ids, options["any_opening"], options["explain"])
        )
        self._keys = {name: account_key(name) for names in self._names for name in names}
        self._unknown, self._unknown_ids = set(self._keys), set(self._ids)
        self._known: set[str] = set()
        self._was_asked, self._unlisted, self._assumed = False, 0, list[str]()

    def traces(self, batches: Iterable[GraphBatch]) -> Iterator[Trace]:
        """Yield the answers as they are found, but none while a name may still be a mistake."""
        waiting: list[Trace] = []
        for answer in chain.from_iterable(map(self.answers, batches)):
            waiting.append(answer.trace)
            if not (self._unknown or self._unknown_ids):
                yield from waiting
                waiting.clear()
        yield from () if self._unknown or self._unknown_ids else waiting

    def answers(self, batch: GraphBatch) -> Iterator[Answer]:
        possible, explain = self._options["possible"], self._options["explain"]
        for tracer, graph in self._tracers(batch):
            if self._is_listing:
                for answer in tracer.listing(possible, self._room, explain, self._progress):
                    self._room = self._room and self._room - 1
                    yield answer
            else:
                self._progress("tracing", 0, None)
                yield tracer.pair(explain)
            self._unlisted += tracer.unlisted
            if accounts := len(tracer.openings):
                total = batch.facts[graph].units.text(sum(tracer.openings.values()))
                name, plural = batch.graph_names[graph], "s" * (accounts > 1)
                where = f" in {name}" * (name != "0")
                self._assumed.append(f"{total}{where}, at {accounts:,} account{plural}")

    def ways(self, batch: GraphBatch) -> Iterator[Way]:
        return (tracer.way() for tracer, _ in self._tracers(batch))

    def finish(self, source: str) -> None:
        """Refuse a question that no graph could be asked."""
        graph = self._options["graph"]
        source = source if graph is None else f"the graph {graph!r}"
        for name in sorted(self._unknown):
            hint = did_you_mean(name, self._known)
            raise InputError(f"{source} has no account or vertex {name!r}{hint}")
        for name in sorted(self._unknown_ids):
            payer = " from these origins" * bool(self._names[0])
            raise InputError(
                f"{source} has no payment {name!r}{payer}; a payment is known by the column that"
                " --id names, or else by the number of its line or row"
            )
        if not self._was_asked:
            raise InputError(f"in {source}, no graph has both an origin and a target")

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
        is_forward = bool(self._names[0] or self._ids)
        holds, more = is_forward and self._held_at, self._unlisted
        verb = "hold" if holds else "have got" if is_forward else "have sent"
        option = "--limit" if self._room == 0 else "--possible"
        others = f"{more:,} more account{'s' * (more > 1)} may {verb} some (see {option}); "
        why = "the same money may be in several" if holds else "money passes through accounts"
        notes.remark(f"{others * bool(more)}the rows do not add up, since {why}")

    def _tracers(self, batch: GraphBatch) -> Iterator[tuple[GraphTracer, int]]:
        spellings = cache(partial(_spellings, batch, self._keys.values()))  # only if one is missing
        for graph, name in enumerate(batch.graph_names):
            if batch.facts[graph].has_lower_bounds:
                raise InputError(
                    f"the graph {name!r} is weighed by depths on its vertices,"
                    " which give only the least flow of each edge; a trace needs the flows"
                    " themselves, such as counts on links, or --weight paths"
                )
            origins, targets, stops = self._parties(batch, graph, spellings)
            has_origins = bool(origins) == bool(self._names[0])
            payments: list[int] = []
            if self._ids and has_origins:
                origins, payments = self._payments(Steps(alone(batch, graph)), origins)
            if (
                has_origins
                and bool(payments) == bool(self._ids)
                and bool(targets) == bool(self._names[1])
            ):
                self._was_asked, any_opening = True, self._options["any_opening"]
                if not (payments or self._held_at):
                    _refuse_shared_period(origins, targets)
                question = Question(origins, targets, stops, payments, self._held_at, any_opening)
                yield GraphTracer(alone(batch, graph), question), graph

    def _payments(self, steps: Steps, origins: Party) -> tuple[Party, list[int]]:
        """Find the payments that have one of the ids, and their payers."""
        lines = [int(name) for name in self._ids if re.fullmatch(r"0|[1-9][0-9]{0,18}", name)]
        payers, own = dict[str, list[int]](), vertices_of(origins)
        named = among(steps.payments.ids, {*self._ids, *lines})
        found = [at for at in named if not origins or steps.tails[at] in own]
        for at in found:
            self._unknown_ids.discard(str(steps.payments.ids[at]))
            payers.setdefault(steps.accounts[steps.tails[at]], []).append(steps.tails[at])
        return payers, found

    def _parties(
        self, batch: GraphBatch, graph: int, spellings: Callable[[], set[str]]
    ) -> list[Party]:
        """Find the names in a graph. In a ledger, a name is an account, or else one period."""
        accounts, wanted = batch.accounts(graph), set(self._keys)
        found = vertices_by_name(accounts, wanted)
        periods = batch.facts[graph].periods
        if periods and len(found) < len(wanted):
            names = batch.vertex_names(*batch.vertex_starts[graph : graph + 2])
            found |= vertices_by_name(names, wanted - found.keys())
        minter = periods and periods.minter
        if minter and ZERO_ADDRESS in wanted and minter in accounts:
            found[ZERO_ADDRESS] = [accounts.index(minter), *found.get(ZERO_ADDRESS, [])]
        parties = {name: {name: vertices} for name, vertices in found.items()}
        if len(found) < len(wanted) and spellings():
            by_key: dict[str, Party] = {}
            for other, vertices in vertices_by_name(accounts, spellings()).items():
                by_key.setdefault(account_key(other), {})[other] = vertices
            parties = {n: by_key[key] for n, key in self._keys.items() if key in by_key} | parties
        for name, party in parties.items():
            if len(party) > 1:
                raise _ambiguous(name, party, bool(periods))
        self._unknown -= parties.keys()
        if self._unknown and len(self._known) < NAMES_KEPT:
            self._known.update(accounts)
        return [
            dict(party for name in names for party in parties.get(name, {}).items())
            for names in self._names
        ]


def labelled(traces: Iterable[Trace], graphs: int) -> Iterator[Trace]:
    """Tell the traces whether their input has several graphs."""
    return (replace(trace, among_several=True) if graphs > 1 else trace for trace in traces)


def vertices_by_name(names: Sequence[str], wanted: set[str]) -> Party:
    found: Party = {}
    for vertex in among(names, wanted):
        found.setdefault(names[vertex], []).append(vertex)
    return found


def _refuse_shared_period(origins: Party, targets: Party) -> None:
    """A balance that passes from a period to the rest of its account has not come back."""
    starts, ends = (
        vertices_of({n: one[n] for n in one.keys() - other})
        for one, other in ((origins, targets), (targets, origins))
    )
    for name in [name for name in targets if starts & ends & set(targets[name])]:
        raise InputError(f"{name!r} is in part an origin; name whole accounts on both sides")


def _time(given: Any) -> str | None:
    return None if given is None else label(given) if hasattr(given, "isoformat") else str(given)


def _spellings(batch: GraphBatch, keys: Iterable[str]) -> set[str]:
    """Return the accounts and vertices of a batch that may be other spellings of these keys."""
    if not (varying := {key for key in keys if not re.fullmatch(ONE_SPELLING, key)}):
        return set()
    names = set[str]().union(*map(batch.accounts, range(len(batch.graph_names))))
    return {name for name in names if account_key(name) in varying}


def _ambiguous(name: str, spellings: Iterable[str], is_ledger: bool) -> InputError:
    both = " or ".join(map(ascii, sorted(spellings)))  # two forms of an accent look the same
    way_on = "`safeflow load --replace` makes them one account" if is_ledger else "name one exactly"
    return InputError(f"{name!r} could be either {both}; {way_on}")


def _names(given: Names) -> list[str]:
    """Take one name or several. Repeats count once."""
    several = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [] if given is None else list(dict.fromkeys(map(str, several)))
