"""Write traces: as sentences and proofs for people, and as rows for programs."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import MAX_PREC, Decimal, localcontext
from itertools import chain, islice
from operator import attrgetter
from typing import Any

from ..base.errors import InputError
from ..base.quoting import printable
from ..base.results import Step, Trace
from .table import table_lines

COLUMNS = ["graph", "graph_index", "from", "to", "least", "most", "paid_out", "margin"]
PROOF = ["elsewhere", "through", "openings"]
STEP = ["kind", "from", "to", "time", "id", "amount"]
ROWS_SHOWN = 12

_cells = attrgetter("kind", "tail", "head", "time", "id", "amount")


def trace_lines(traces: Iterable[Trace], format: str) -> Iterator[str]:
    if format not in ("text", "tsv", "jsonl"):
        raise InputError(f"the format {format!r} is not one of text, tsv, jsonl")
    if format == "text":
        return (f"{trace}\n{''.join(_proof(trace))}" for trace in traces)
    rest = iter(traces)
    first = list(islice(rest, 1))  # so that an error comes before the header
    is_explained = any(trace.through is not None for trace in first)
    if is_explained and format == "tsv":
        raise InputError("a proof does not fit one row of tsv; use --format jsonl or text")
    return table_lines(COLUMNS + PROOF * is_explained, map(_row, chain(first, rest)), format)


def _row(trace: Trace) -> list[Any]:
    row = [trace.graph, trace.graph_index, [*trace.origins], [*trace.targets]]
    row += attrgetter(*COLUMNS[4:])(trace)
    if trace.through is not None:
        for cut in trace.elsewhere or (), trace.through:
            row.append([dict(zip(STEP, _cells(step), strict=True)) for step in cut])
        row.append([{"account": name, "amount": amount} for name, amount in trace.openings])
    return row


def _proof(trace: Trace) -> Iterator[str]:
    if trace.through is None or trace.elsewhere is None:
        return
    outcome, about = printable(trace.outcome), "about " * bool(trace.margin)
    lost = _exact_sum(step.amount for step in trace.elsewhere)
    if trace.through:
        yield f"\nAny of this money that {outcome} went through one of these:\n"
        yield from _steps(trace.through)
        yield f"So it was at most {about}{trace.most:f}.\n"
    else:
        yield f"\nThere is no way by which any of this money {outcome}.\n"
    if trace.elsewhere:
        yield "\nAll the rest of it went through one of these:\n"
        yield from _steps(trace.elsewhere)
        yield (
            f"So the rest was at most {lost:f} of the {trace.paid_out:f},"
            f" and at least {about}{trace.least:f} {outcome}.\n"
        )
    else:
        yield f"\nThe money had no other way, so {about}{trace.least:f} {outcome}.\n"
    if trace.openings:
        yield "\nWhere the money can go, no opening balance was assumed but these:\n"
        yield from _table(["account", "amount"], trace.openings)
    yield "\n"


def _steps(steps: Sequence[Step]) -> Iterator[str]:
    if steps[0].kind == "edge":
        rows = [(step.tail, step.head or "(ends here)", step.amount) for step in steps]
        return _table(["from", "to", "amount"], rows)
    described = [
        (f"payment {s.id}" if s.id else s.kind, s.time, s.tail, s.head or "(held)", s.amount)
        for s in steps
    ]
    return _table(["what", "time", "from", "to", "amount"], described)


def _table(columns: list[str], rows: Sequence[tuple[Any, ...]]) -> Iterator[str]:
    """Show the largest rows in their order, then the sum of the others, and the total."""
    ranked = sorted(range(len(rows)), key=lambda at: rows[at][-1], reverse=True)
    others = ranked[ROWS_SHOWN:] if len(rows) > ROWS_SHOWN + 1 else []

    def summed(name: str, some: list[int]) -> list[str | Decimal]:
        return [name, *[""] * (len(columns) - 2), _exact_sum(rows[at][-1] for at in some)]

    shown = [list(rows[at]) for at in sorted(ranked[: len(rows) - len(others)])]
    shown += [summed(f"{len(others):,} smaller", others)] * bool(others)
    shown += [summed("total", ranked)] * (len(rows) > 1)
    return ("  " + line for line in table_lines(columns, shown, "table"))


def _exact_sum(amounts: Iterable[Decimal]) -> Decimal:
    with localcontext(prec=MAX_PREC):
        total = sum(amounts, Decimal(0))
        return Decimal(int(total)) if total == int(total) else total.normalize()
