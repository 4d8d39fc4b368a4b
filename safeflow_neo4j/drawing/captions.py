"""What the figure of a trace says in words: the answer, its two cuts, and what is left out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import MAX_PREC, Context, Decimal
from functools import reduce

from ..base.quoting import printable, shortened
from ..base.results import Step, Trace
from ..tracing.steps import Way

Table = tuple[str, list[tuple[str, Decimal, str]]]
"""A heading, and rows of a mark, an amount and what that is the amount of."""


def way_notes(way: Way, origins: set[str], shown: list[Step], kind: str) -> list[str]:
    """Return the answer, and a note if the figure has only a part of the way."""
    if trace := way.trace:
        trace = replace(trace, origins=_few(trace.origins), targets=_few(trace.targets))
        trace = replace(trace, payments=_few(trace.payments), stop_at=_few(trace.stop_at))
    answer = trace or f"Where the money from {', '.join(_few(sorted(origins)))} can have gone."
    drawn = len({step.position for step in shown if step.head}.intersection(way.touched))
    part = f"This is the largest part: {drawn} of the {len(way.touched):,} {kind} on the way."
    return [str(answer), *[part] * (drawn < len(way.touched))]


def marked(cut: Sequence[Step] | None, letter: str, shown: list[Step]) -> dict[Step, str]:
    steps = sorted(filter(set(shown).__contains__, cut or ()), key=lambda step: step.position)
    return {step: f"{letter}{number}" for number, step in enumerate(steps, 1)}


def cut_tables(trace: Trace, shown: list[Step]) -> Iterator[Table]:
    """Yield each cut as a sum: its steps in the figure, all others together, and the total."""
    outcome = printable(shortened(trace.outcome, 80))
    for letter, cut in ("A", trace.through or ()), ("B", trace.elsewhere or ()):
        marks = marked(cut, letter, shown)
        rows = [(mark, s.amount, printable(described(s, 44))) for s, mark in marks.items()]
        if others := [step for step in cut if step not in marks]:
            rows.append(("", _sum(others), f"{len(others):,} more, not drawn"))
        less = f"{trace.paid_out:,f} \N{MINUS SIGN} {_sum(cut):,f} = {trace.least:,f}"
        what = f"All that {outcome}" if letter == "A" else "All the rest"
        bound = "which is the most" if letter == "A" else f"so the least is {less}"
        if rows:
            yield f"{what} passed one of these", [*rows, ("", _sum(cut), f"in all, {bound}")]


def described(step: Step, longest: int = 1000) -> str:
    tail, head, name = (shortened(text or "", longest) for text in (step.tail, step.head, step.id))
    if not head:
        return f"held by {tail} just after {step.time}" if step.time else f"ends at {tail}"
    return ", ".join(filter(None, [f"{tail} → {head}", step.time, name and f"payment {name}"]))


def _few(names: Sequence[str]) -> tuple[str, ...]:
    some = tuple(shortened(name, 70) for name in names[:5])
    return some if len(names) <= 5 else (*some[:4], f"{len(names) - 4:,} more")


def _sum(steps: Sequence[Step]) -> Decimal:
    return reduce(Context(prec=MAX_PREC).add, (step.amount for step in steps), Decimal(0))
