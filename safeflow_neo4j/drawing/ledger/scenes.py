"""Decide which payments, balances and safe paths the figure of a ledger shows."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from heapq import nlargest
from itertools import accumulate, groupby

from ...base.account_names import IN, MINTED, OPENING, OUT, OVERDRAFT, REPAID
from ...base.quoting import printable, shortened
from ...base.results import Step
from ...base.short_names import short_names
from ...engine.path_chunk import PathChunk
from ...graphs.units import plain_decimal
from ...tracing.steps import Steps, Way
from ..captions import Table, cut_tables, marked, way_notes
from ..largest_part import MAX_LANES, Moves, along, fitting, grown
from ..scene import Scene, Subject
from .figure import LedgerFigure, Shown

MAX_RIGHT, MAX_PATHS = 1110, 15
OUTSIDE = {IN, OUT, MINTED, OPENING, OVERDRAFT, REPAID}
"""These stand for the rest of the world, which has no balance."""
KEY = "Arrows are payments. A band is all that an account holds, with its opening balance."
THICK = "The money that is followed sets out on thick arrows."
DASHED = "Where a band is dashed, payments that are not drawn change it."


class LedgerScenes:
    def __init__(self, subject: Subject) -> None:
        self._steps = steps = Steps(subject.graph)
        self._subject, self._times = subject, steps.payments.times
        self._of = defaultdict[str, list[int]](list)
        tails, heads = ([steps.accounts[v] for v in end] for end in (steps.tails, steps.heads))
        self._moves = Moves(tails, heads, steps.payments.amounts, self._times, steps.payment)
        for at, (tail, head) in enumerate(zip(tails, heads, strict=True)):
            self._of[tail].append(at)
            self._of[head].append(at)
        self._history = cache(self._balances_by_time)

    def ledger(self, around: str | None, chunks: Iterable[PathChunk]) -> LedgerFigure:
        steps, count = self._steps, len(self._times)
        periods = [] if around is None else self._subject.called(around)
        seeds = steps.touching(set(periods)) if periods else []
        shown = self._fitting(grown(self._moves, seeds, self._of), None)
        note = f"{len(shown)} of the ledger's {count:,} payments."
        if around is not None:
            own = f"{len({step.position for step in shown} & {*seeds})} of its {len(seeds):,}"
            note = f"The part around {shortened(around, 70)}: {own} payments, and {note}"
        else:
            note = f"The largest part: {note}" if len(shown) < count else ""
        centres = {steps.accounts[period] for period in periods}
        return self._figure(
            shown, None, centres, [note, KEY], list(self._safe_paths(shown, chunks))
        )

    def way(self, way: Way) -> LedgerFigure:
        origins, trace = {self._moves.tails[at] for at in way.followed}, way.trace
        shown = self._fitting(along(self._moves, way), way)
        notes = [*way_notes(way, origins, shown, "payments"), KEY, THICK]
        centres, tables = (trace.targets, list(cut_tables(trace, shown))) if trace else ((), [])
        return self._figure(shown, way, origins.union(centres), notes, tables)

    def _fitting(self, ranked: list[Step], way: Way | None) -> list[Step]:
        def fits(shown: list[Step]) -> bool:
            is_low = len({name for s in shown for name in (s.tail, s.head) if name}) <= MAX_LANES
            return is_low and self._figure(shown, way, set(), [""], []).right <= MAX_RIGHT

        return fitting(ranked, fits)

    def _figure(
        self,
        shown: list[Step],
        way: Way | None,
        centres: set[str],
        notes: list[str],
        tables: list[Table],
    ) -> LedgerFigure:
        columns = list(self._columns(sorted(shown, key=lambda step: step.position), way))
        flat = [each for column in columns for each in column]
        names = dict.fromkeys(name for e in flat for name in (e.step.tail, e.step.head) if name)
        last = {*way.trace.targets} - {*way.trace.origins} if way and way.trace else set()
        lanes = {name: name for name in sorted(names, key=last.__contains__)}
        notes = [*notes, *[DASHED] * any(each.changes for each in flat)]
        scene = Scene(self._subject.title, lanes, {}, centres, notes=notes)
        return LedgerFigure(scene, columns, tables)

    def _columns(self, shown: list[Step], way: Way | None) -> Iterator[list[Shown]]:
        """Yield the payments of each time, with each account's balance after its last one."""
        trace, followed, times = way and way.trace, set(way.followed if way else ()), self._times
        cuts = (
            [marked(trace.through, "A", shown), marked(trace.elsewhere, "B", shown)]
            if trace
            else []
        )
        prefix = "≥ " if trace and trace.any_opening else ""
        # The number of a line helps only where the user has named the payment by it.
        ids, named = self._steps.payments.ids, trace.payments if trace else ()
        known = [s for s in shown if s.id and (isinstance(ids[s.position], str) or s.id in named)]
        short = short_names([printable(step.id or "") for step in known], 11)
        drawn = {(name, times[s.position]) for s in shown if s.head for name in (s.tail, s.head)}
        for _, at_once in groupby(shown, lambda step: times[step.position]):
            steps, column = list(_receipts_first(at_once)), []
            left = Counter(name for step in steps for name in (step.tail, step.head))
            for step in steps:
                marks = [cut[step] for cut in cuts if step in cut]
                if step.head:
                    name = short[known.index(step)] if step in known else ""
                    column.append(Shown(step, marks, "", name, step.position in followed))
                for account in filter(None, (step.tail, step.head)):
                    left[account] -= 1
                    if not left[account] and (account not in OUTSIDE or not step.head):
                        held, later = self._balance(account, step.position)
                        changes = any((account, times[at]) not in drawn for at in later)
                        its = (held, []) if step.head else (step, marks)
                        column.append(Shown(*its, prefix, changes=changes))
            yield column

    def _balance(self, account: str, at: int) -> tuple[Step, list[int]]:
        """Return an account's balance just after a payment's time, and its next payment if any."""
        units, own = self._history(account).get(self._times[at], 0), self._of[account]
        held = self._steps.balance(account, at, plain_decimal(units, self._steps.payments.places))
        later = bisect(own, False, key=lambda other: not self._moves.in_order(other, at))
        return held, own[later : later + 1]

    def _balances_by_time(self, account: str) -> dict[object, int]:
        moves, own = self._moves, self._of[account]
        net = (moves.amounts[at] * (1 if moves.heads[at] == account else -1) for at in own)
        totals = dict(zip(map(self._times.__getitem__, own), accumulate(net), strict=True))
        opening = max(0, -min(totals.values()))
        return {time: opening + total for time, total in totals.items()}

    def _safe_paths(self, shown: list[Step], chunks: Iterable[PathChunk]) -> Iterator[Table]:
        """List the paths with the most excess whose representative edges leave a drawn period."""
        steps, graph, found, count = self._steps, self._steps.graph, [], 0
        periods = {end[step.position] for step in shown for end in (steps.tails, steps.heads)}
        for chunk in chunks:
            count += chunk.count
            near = (n for n in range(chunk.count) if graph.tails[chunk.edge[n]] in periods)
            for path in nlargest(MAX_PATHS, near, chunk.excess.__getitem__):
                names = chunk.vertex_names(
                    steps.accounts, chunk.edges_offset(path), chunk.length[path]
                )
                found.append((-chunk.excess[path], [printable(name) for name, _ in groupby(names)]))
        rows = []
        for excess, names in sorted(found)[:MAX_PATHS]:
            names = short_names(names, 28)
            while len(" → ".join(names)) > 120:
                names[-3:-1] = ["…"]
            words = "held by " * (len(names) == 1) + " → ".join(names)
            rows.append(("", graph.facts[0].units.decimal(-excess), words))
        some = f": the {len(rows)} largest here, of {count:,}" * (len(rows) < count)
        if rows:
            yield f"Safe paths and their excesses{some}", rows


def _receipts_first(steps: Iterable[Step]) -> Iterator[Step]:
    """Order the steps of one time so that an account is paid before it pays. Balances are last."""
    waiting = sorted(steps, key=lambda step: (step.tail, step.head or ""))
    while waiting:
        payees = {step.head for step in waiting}
        waiting.sort(key=lambda step: (not step.head, step.tail in payees))
        yield waiting.pop(0)
