"""What `verify` and `compare` print."""

from __future__ import annotations

import sys
from collections import Counter
from operator import attrgetter
from typing import IO, Any

import safeflow_neo4j as safeflow

from .terminal import counted, say

OF_PATHS = ["verdict", "excess", "graph_index", "graph", "runs_out_at", "vertices"]
OF_TRANSCRIPTS = [
    *("transcript", "verdict", "excess", "introns", "safe_introns", "end_to_end", "graph"),
    *("runs_out_at", "missing", "longest_safe_part"),
]


def print_one(verdict: safeflow.Verdict) -> None:
    print(f"{verdict.verdict} {verdict.excess:f}", flush=True)
    for tail, head in verdict.parallel_edges:
        say(f"Several edges lead from {tail} to {head}; the largest was counted.")
    if not verdict.safe:
        say(f"The excess runs out at vertex {verdict.runs_out_at}.")


def print_many(verdicts: list[safeflow.Verdict], format: str = "table") -> None:
    of_transcripts = isinstance(verdicts[0], safeflow.TranscriptVerdict)
    columns = OF_TRANSCRIPTS if of_transcripts else OF_PATHS
    rows = [[_cell(verdict, column) for column in columns] for verdict in verdicts]
    if format == "table" and not of_transcripts:
        columns = ["verdict", "excess", "graph", "runs out at", "path"]
        rows = [[word, f"{excess:f}", index, *rest] for word, excess, index, _, *rest in rows]
    safeflow.Table(columns, rows).write(sys.stdout, format)

    noun, words = "transcript" if of_transcripts else "path", Counter(v.verdict for v in verdicts)
    others = f" Unsafe: {words['unsafe']:,}. Absent: {words['absent']:,}." * of_transcripts
    say(f"Safe: {words['safe']:,} of {counted(len(rows), noun)}.{others}")
    if parallel := sum(bool(verdict.parallel_edges) for verdict in verdicts):
        say(f"On {counted(parallel, noun)}, the largest of parallel edges was counted.")


def print_comparison(
    found: list[safeflow.Comparison],
    dataset: str,
    other: str,
    destination: str | IO[bytes],
    format: str = "table",
) -> None:
    columns = ["verdict", "excess", "other_excess", "graph_index", "graph", "vertices"]
    cells = attrgetter(*columns[:-1])
    safeflow.Table(columns, [[*cells(c), list(c.vertices)] for c in found]).write(
        destination, format
    )
    words = Counter(comparison.verdict for comparison in found)
    totals = ", ".join(f"{words[word]:,} {word}" for word in ("safe", "unsafe", "absent"))
    say(f"{counted(len(found), 'safe path')} of {dataset}. In {other}: {totals}.")


def _cell(verdict: safeflow.Verdict, column: str) -> Any:
    value = getattr(verdict, column)
    if column == "end_to_end" and value is not None:
        return "safe" if value else "unsafe"
    if column == "excess" and not verdict.vertices:
        return None
    return list(value) if isinstance(value, tuple) else value
