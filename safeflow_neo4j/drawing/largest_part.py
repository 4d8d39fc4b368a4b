"""Rank payments, so that a figure with room for only the first few shows a connected part."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush, nlargest
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from ..base.results import Step
from ..tracing.steps import Way, among

MAX_LANES, MAX_STEPS, MAX_TRIED = 18, 80, 2000
MAX_SEARCHED = 100_000
"""Routes are made of this many of the largest payments, since searching all takes long."""


class Moves(NamedTuple):
    """The payments of a ledger in the order of time, or the edges of a graph, all at one time."""

    tails: list[str]
    heads: list[str]
    amounts: Sequence[int]
    times: Sequence[object]
    step: Callable[[int], Step]

    def in_order(self, first: int, second: int) -> bool:
        return first <= second or self.times[first] == self.times[second]


def grown(moves: Moves, seeds: Sequence[int], of: dict[str, list[int]]) -> list[Step]:
    """Take the seeds, or else the largest payment, and then the largest that are connected."""
    size, everything = moves.amounts.__getitem__, range(len(moves.tails))
    queue = [
        (0 if seeds else 2, -size(n), n) for n in nlargest(MAX_TRIED, seeds or everything, size)
    ]
    taken, accounts = dict[int, None](), set[str]()
    while queue and len(taken) < MAX_STEPS:
        at = heappop(queue)[2]
        new = {moves.tails[at], moves.heads[at]} - accounts
        if len(accounts | new) <= MAX_LANES:
            taken[at], accounts = None, accounts | new
            for other in nlargest(MAX_TRIED, chain(*map(of.__getitem__, sorted(new))), size):
                heappush(queue, (1, -size(other), other))
    return list(map(moves.step, taken))


def along(moves: Moves, way: Way) -> list[Step]:
    """Take the steps of the cuts and then the others, each with its widest route."""
    trace, size = way.trace, moves.amounts.__getitem__
    cuts = [trace.through or (), trace.elsewhere or ()] if trace else []
    if trace and trace.most and not trace.least:  # that needs no proof, so stay on the way
        cuts.pop()
    in_turn = zip_longest(*(nlargest(MAX_STEPS, cut, lambda step: step.amount) for cut in cuts))
    goals, targets = list(filter(None, chain(*in_turn))), set(trace.targets if trace else ())
    # A balance of a cut may lie just off the way, and then needs a payment that leads to it.
    off = {step.tail for step in goals if not step.head} - {moves.heads[n] for n in way.touched}
    ends = [at for at in way.touched if moves.heads[at] in targets]
    inner = {*nlargest(MAX_SEARCHED, way.touched, size), *ends, *way.followed}
    usable = sorted({*inner, *(s.position for s in goals if s.head), *among(moves.heads, off)})
    before = dict(_widest(moves, way.followed, usable, 1))
    after = dict(_widest(moves, ends, sorted(inner.intersection(way.touched)), -1))
    receipts = defaultdict(list)
    for at in before:
        receipts[moves.heads[at]].append(at)
    in_cuts = {step.position: step for cut in cuts for step in cut if step.head}
    taken, accounts = dict[Step, None](), set[str]()
    others = filter(set(way.touched or way.followed).__contains__, before)
    for goal in chain(goals, map(moves.step, islice(others, MAX_STEPS * 4))):
        earlier = (at for at in receipts[goal.tail] if moves.in_order(at, goal.position))
        last = goal.position if goal.head else max(earlier, key=size, default=-1)
        if last not in before and len(way.touched) > MAX_SEARCHED:
            continue
        route = [*reversed(list(_chain(before, last))), *_chain(after, last)][:MAX_STEPS]
        steps = [in_cuts.get(at) or moves.step(at) for at in route] + [goal] * (not goal.head)
        names = {name for step in steps for name in (step.tail, step.head) if name}
        if len(accounts | names) <= MAX_LANES or not taken:
            taken, accounts = taken | dict.fromkeys(steps), accounts | names
    return list(taken)[:MAX_STEPS]


def fitting(ranked: list[Step], fits: Callable[[list[Step]], bool]) -> list[Step]:
    count = bisect(range(2, len(ranked) + 1), False, key=lambda count: not fits(ranked[:count]))
    return ranked[: count + 1]


def _widest(
    moves: Moves, seeds: list[int], usable: list[int], way: int
) -> Iterator[tuple[int, int]]:
    """Yield each move with its parent or -1, by Prim's algorithm. A `way` of -1 goes backwards."""
    (near, far), waiting = (moves.tails, moves.heads)[::way], defaultdict(list)
    for at in usable[::way]:
        waiting[near[at]].append(at)
    queue, roots = sorted((-moves.amounts[at], at, -1) for at in seeds), set(seeds)
    while queue:
        _, at, parent = heappop(queue)
        yield at, parent
        others = waiting[far[at]]
        while others and moves.in_order(*(at, others[-1])[::way]):
            if (other := others.pop()) not in roots:
                heappush(queue, (-moves.amounts[other], other, at))


def _chain(parents: dict[int, int], at: int) -> Iterator[int]:
    while at >= 0:
        yield at
        at = parents.get(at, -1)
