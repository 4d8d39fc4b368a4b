"""Find the accounts, vertices and payments that a question names, in each graph that has them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import SupportsFloat

from ..base.account_names import ZERO_ADDRESS, account_key
from ..base.errors import InputError, did_you_mean
from ..graphs.batch import GraphBatch
from ..graphs.graph_choice import alone
from .routes import Party, Question, vertices_of
from .steps import Steps, among

Names = str | SupportsFloat | Iterable[str | SupportsFloat] | None

NAMES_KEPT = 500_000
"""How many of the graphs' names are searched for those nearest to an unknown one."""
ONE_SPELLING = r"(?!\d+$|\w{15,}$)[ -~]*"
"""ASCII that is no number, address or IBAN. No other name has such a key."""


class NameFinder:
    def __init__(self, origins: Names, targets: Names, stops: Names, ids: Names) -> None:
        self._names, self._ids = list(map(_names, (origins, targets, stops))), _names(ids)
        self.has_starts, self.has_targets = bool(self._names[0] or self._ids), bool(self._names[1])
        self.has_ids = bool(self._ids)
        self._keys = {name: account_key(name) for names in self._names for name in names}
        self._unknown, self._unknown_ids = set(self._keys), set(self._ids)
        self._known, self._was_asked = set[str](), False

    @property
    def has_found_all(self) -> bool:
        return not (self._unknown or self._unknown_ids)

    def questions(
        self, batch: GraphBatch, held_at: str | None, any_opening: bool
    ) -> Iterator[tuple[GraphBatch, Question]]:
        """Yield each graph that has a name of each end that was named, with its question."""
        spellings = cache(partial(_spellings, batch, self._keys.values()))  # only if one is missing
        for graph in range(len(batch.graph_names)):
            origins, targets, stops = self._find_names(batch, graph, spellings)
            payments: list[int] = []
            if self._ids and (origins or not self._names[0]):
                origins, payments = self._find_payments(Steps(alone(batch, graph)), origins)
            if (bool(origins), bool(targets)) == (self.has_starts, self.has_targets):
                self._was_asked = True
                if not (payments or held_at):
                    _refuse_shared_period(origins, targets)
                question = Question(origins, targets, stops, payments, held_at, any_opening)
                yield alone(batch, graph), question

    def finish(self, source: str) -> None:
        """Refuse a question that no graph could be asked."""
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

    def _find_payments(self, steps: Steps, origins: Party) -> tuple[Party, list[int]]:
        """Find the payments that have one of the ids, and their payers."""
        lines = [int(name) for name in self._ids if re.fullmatch(r"0|[1-9][0-9]{0,18}", name)]
        payers, own = dict[str, list[int]](), vertices_of(origins)
        named = among(steps.payments.ids, {*self._ids, *lines})
        found = [at for at in named if not origins or steps.tails[at] in own]
        for at in found:
            self._unknown_ids.discard(str(steps.payments.ids[at]))
            payers.setdefault(steps.accounts[steps.tails[at]], []).append(steps.tails[at])
        return payers, found

    def _find_names(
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
