"""Answer one question about origins and targets, in each graph that has their names."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import SupportsFloat, TypedDict

from ..base.account_names import ZERO_ADDRESS, account_key
from ..base.errors import InputError, did_you_mean
from ..base.progress import Progress
from ..base.results import Trace
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import alone
from .graph_tracer import Answer, GraphTracer, Party, vertices_by_name

Names = str | SupportsFloat | Iterable[str | SupportsFloat] | None

NAMES_KEPT = 500_000
"""How many of the graphs' names are searched for those nearest to an unknown one."""
ONE_SPELLING = r"(?!\d+$|\w{15,}$)[ -~]*"
"""ASCII that is no number, address or IBAN. No other name has such a key."""


class TraceOptions(TypedDict, total=False):
    origins: Names
    targets: Names
    graph: str | None


class Tracer:
    """Puts the question to each batch that it is given, and then `finish` checks the names.

    With no origins or no targets, the answers are all accounts for which the least is above zero.
    """

    def __init__(self, options: TraceOptions, progress: Progress) -> None:
        self._origins, self._targets = _names(options["origins"]), _names(options["targets"])
        self._graph = options["graph"]
        if not (self._origins or self._targets):
            raise InputError("name the origins with --from, the targets with --to, or both")
        self._progress = progress
        self._keys = {name: account_key(name) for name in (*self._origins, *self._targets)}
        self._unknown = set(self._keys)
        self._known: set[str] = set()
        self._was_asked, self.graphs_seen = False, 0

    def answers(self, batch: GraphBatch) -> Iterator[Answer]:
        self.graphs_seen += len(batch.graph_names)
        spellings = cache(partial(_spellings, batch, self._keys.values()))  # only if one is missing
        for graph in range(len(batch.graph_names)):
            if batch.facts[graph].has_lower_bounds:
                raise InputError(
                    f"the graph {batch.graph_names[graph]!r} is weighed by depths on its vertices,"
                    " which give only the least flow of each edge; a trace needs the flows"
                    " themselves, such as counts on links, or --weight paths"
                )
            origins, targets = self._parties(batch, graph, spellings)
            if bool(origins) == bool(self._origins) and bool(targets) == bool(self._targets):
                self._was_asked = True
                tracer = GraphTracer(alone(batch, graph))
                yield from tracer.answers(origins, targets, self._progress)

    def finish(self, label: str) -> None:
        """Refuse a question that no graph could be asked."""
        label = label if self._graph is None else f"the graph {self._graph!r}"
        for name in sorted(self._unknown):
            hint = did_you_mean(name, self._known)
            raise InputError(f"{label} has no account or vertex {name!r}{hint}")
        if not self._was_asked:
            raise InputError(f"in {label}, no graph has both an origin and a target")

    def _parties(
        self, batch: GraphBatch, graph: int, spellings: Callable[[], set[str]]
    ) -> tuple[Party, Party]:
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
        origins, targets = (
            dict(party for name in names for party in parties.get(name, {}).items())
            for names in (self._origins, self._targets)
        )
        return origins, targets


def labelled(traces: list[Trace], graphs: int) -> list[Trace]:
    """Tell the traces whether their input has several graphs, which a file shows at its end."""
    return [replace(trace, among_several=True) for trace in traces] if graphs > 1 else traces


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
