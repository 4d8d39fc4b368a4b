"""The summaries, verdicts and listings that the commands print."""

from __future__ import annotations

import os
import sys
from collections import Counter
from operator import attrgetter
from shlex import quote
from typing import IO, Any

import safeflow_neo4j as safeflow

from .terminal import counted, say

NO_DATASET = "There is no dataset yet. `safeflow run FILE` makes one."

OF_PATHS = ["verdict", "excess", "graph_index", "graph", "runs_out_at", "vertices"]
OF_TRANSCRIPTS = [
    *("transcript", "verdict", "excess", "introns", "safe_introns", "end_to_end", "graph"),
    *("runs_out_at", "missing", "longest_safe_part"),
]


def stored(dataset: safeflow.Dataset, seconds: float) -> None:
    sizes = [
        counted(dataset.graphs, "graph"),
        counted(dataset.vertices, "vertex", "vertices"),
        counted(dataset.edges, "edge"),
    ]
    if result := dataset.enumeration:
        sizes.append(f"{counted(result.paths, 'maximal safe path')} ({_options(result)})")
    say(f"Dataset {dataset.name}: {', '.join(sizes)}. That took {seconds:.1f} s.")


def traced(found: safeflow.Traces, written_to: str | None) -> None:
    if not found:
        say("No account is certain to have received any of it.")
    elif written_to:
        query = f"safeflow query answers {quote(f'dataset={written_to}')}"
        say(f"Kept {counted(len(found), 'answer')} in Neo4j. To see all that are kept: {query}")


def one_verdict(verdict: safeflow.Verdict) -> None:
    print(f"{verdict.verdict} {verdict.excess:f}", flush=True)
    for tail, head in verdict.parallel_edges:
        say(f"Several edges lead from {tail} to {head}; the largest was counted.")
    if not verdict.safe:
        say(f"The excess runs out at vertex {verdict.runs_out_at}.")


def many_verdicts(verdicts: list[safeflow.Verdict], format: str = "table") -> None:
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


def compared(
    found: list[safeflow.Comparison],
    dataset: str,
    other: str,
    destination: str | IO[bytes],
    format: str = "table",
) -> None:
    columns = ["verdict", "excess", "other_excess", "graph_index", "graph", "vertices"]
    cells = attrgetter(*columns[:-1])
    rows = [[*cells(comparison), list(comparison.vertices)] for comparison in found]
    safeflow.Table(columns, rows).write(destination, format)
    words = Counter(comparison.verdict for comparison in found)
    totals = ", ".join(f"{words[word]:,} {word}" for word in ("safe", "unsafe", "absent"))
    say(f"{counted(len(found), 'safe path')} of {dataset}. In {other}: {totals}.")


def catalog(datasets: list[safeflow.Dataset]) -> None:
    if not datasets:
        say(NO_DATASET)
        return
    rows = []
    for dataset in datasets:
        result = dataset.enumeration
        found = [result.paths, _options(result)] if result else [None, None]
        rows.append([dataset.name, dataset.graphs, dataset.vertices, dataset.edges, *found])
    columns = ["dataset", "graphs", "vertices", "edges", "safe paths", "found as"]
    safeflow.Table(columns, rows).write(sys.stdout)


def queries(known: list[safeflow.NamedQuery]) -> None:
    rows = [[query.name, ", ".join(query.parameters), query.title] for query in known]
    safeflow.Table(["query", "parameters", "gives"], rows).write(sys.stdout)


def what_to_do_first(datasets: list[safeflow.Dataset], name: str | None) -> None:
    shown = next((dataset for dataset in datasets if name in (None, dataset.name)), None)
    if shown is None:
        say(NO_DATASET)
    elif not shown.enumeration:
        say(f"It has no safe paths yet. To find them: safeflow enumerate {quote(shown.name)}")


def how_to_log_in(link: str, server: safeflow.ServerInfo | None) -> None:
    from urllib.parse import parse_qs, urlsplit

    say()
    if server:
        say(f"Log in as {server.username}, with the password in {quote(str(server.password_file))}")
    page = urlsplit(link)
    if "SSH_CONNECTION" in os.environ and page.hostname in ("127.0.0.1", "localhost"):
        from getpass import getuser
        from socket import getfqdn

        bolt = urlsplit(server.uri if server else parse_qs(page.query)["dbms"][0])
        ports = page.port or 80, bolt.port or 7687
        forwards = " ".join(f"-L {port}:127.0.0.1:{port}" for port in ports)
        say(f"First, on your own computer: ssh -N {forwards} {getuser()}@{getfqdn()}")
    if server:
        say("The server keeps running. Stop it with: safeflow server stop")


def open_on_screen(link: str) -> None:
    """Open a link if there is a screen. Neo4j Browser does not run in a text browser."""
    has_screen = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    if "BROWSER" in os.environ or (has_screen and "SSH_CONNECTION" not in os.environ):
        import webbrowser

        webbrowser.open(link)


def server_status(info: safeflow.ServerInfo | None, server: safeflow.ManagedServer) -> None:
    print("running" if info else "stopped")
    print(f"home      {server.home}")
    if info:
        print(f"process   {info.pid}")
        print(f"bolt      {info.uri}")
        print(f"browser   {info.start_page or info.browser_url}")
        print(f"login     {info.username}, with the password in {info.password_file}")
    if trainer := server.trainer_pid:
        print(f"trainer   process {trainer} is making Java's cache, on a second Neo4j")


def server_variables(info: safeflow.ServerInfo) -> None:
    values = {"URI": info.uri, "USERNAME": info.username, "PASSWORD": info.password}
    for key, value in (values | {"DATABASE": "neo4j"}).items():
        print(f"export NEO4J_{key}={quote(value)}")


def _options(result: safeflow.Enumeration) -> str:
    edges = f", --min-edges {result.min_edges}" if result.min_edges > 1 else ""
    excess = f", --min-excess {result.min_excess:f}" if result.min_excess else ""
    return result.representation + edges + excess


def _cell(verdict: safeflow.Verdict, column: str) -> Any:
    value = getattr(verdict, column)
    if column == "end_to_end" and value is not None:
        return "safe" if value else "unsafe"
    if column == "excess" and not verdict.vertices:
        return None
    return list(value) if isinstance(value, tuple) else value
