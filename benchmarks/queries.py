"""The named queries, warm and through the Python API."""

import time
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median

import safeflow_neo4j as safeflow

from .in_neo4j import own_server
from .inputs import Inputs
from .measuring import heading, row

PLACES = 20
SLOW_SECONDS = 3
LOCAL = ("through_vertex", "through_edge", "containing", "excess")
NOT_APPLICABLE = ("carriers", "in_region", "intron_chain", "own_nodes")


def large_graphs(inputs: Inputs) -> None:
    """Ask about the same runs of vertices in each representation, and about everything once."""
    cases = [(name, inputs.file(name)) for name in ("uniform 100000", "fan 100000")]
    if aureus := inputs.real("assembly/aureus_exact.unitigs.fa.gz"):
        cases.append(("aureus", aureus))
    whole = {}
    with own_server(inputs, "queries"), safeflow.connect() as database:
        heading(
            "About a vertex, an edge or a run: median and slowest", "graph", "stored as", *LOCAL
        )
        for name, file in cases:
            questions = _load(database, name, file)
            _in_every_representation(database, name, questions)
            whole[name] = _all_others(database, questions[0])
    heading("About a whole graph: rows and time", "query", *whole)
    for query in whole[cases[0][0]]:
        row(query, *(times[query] for times in whole.values()))


def tenfold(inputs: Inputs) -> None:
    name = "uniform 1000000"
    with own_server(inputs, "tenfold"), safeflow.connect() as database:
        questions = _load(database, name, inputs.file(name))
        heading("The same at ten times the size", "graph", "stored as", *LOCAL)
        _in_every_representation(database, name, questions)


def hub(inputs: Inputs) -> None:
    """The runs of `fan` all begin and end at such a vertex. This asks about the vertex itself."""
    name = "fan 100000"
    heading("Through a vertex of 100,000 edges", "stored as", "rows and time")
    with own_server(inputs, "hub"), safeflow.connect() as database:
        values = _load(database, name, inputs.file(name))[0] | {"vertex": "0"}
        for representation in "raw", "concise", "optimal":
            database.enumerate(name, representation=representation)
            row(representation, _rows_and_time(database, "through_vertex", values))


def regions(inputs: Inputs) -> None:
    heading("A region of 100,000 bases", "dataset", "paths", "in_region")
    with own_server(inputs, "regions"), safeflow.connect() as database:
        for name in "loci 4000", "loci 40000":
            database.enumerate(database.load(inputs.file(name), dataset=name).name)
            starts = range(1, 9_000_000, 9_000_000 // (3 * PLACES))
            asked = [f"chr7:{start}-{start + 99_999}" for start in starts]
            paths = [partial(_listed, database, name, region) for region in asked]
            queries = [partial(database.query, "in_region", dataset=name, region=r) for r in asked]
            row(name, _median_and_slowest(paths), _median_and_slowest(queries))


def _in_every_representation(
    database: safeflow.Database, name: str, questions: list[dict[str, object]]
) -> None:
    for representation in "raw", "concise", "optimal":
        database.enumerate(name, representation=representation)
        row(name, representation, *(_spread(database, query, questions) for query in LOCAL))


def _listed(database: safeflow.Database, dataset: str, region: str) -> object:
    return list(database.paths(dataset, region=region))


def _load(database: safeflow.Database, name: str, file: Path) -> list[dict[str, object]]:
    """Return the parameters for some runs of three vertices from all over the graph."""
    database.load(file, dataset=name)
    [graph] = safeflow.compute(file, min_edges=2)
    runs = (
        path.vertices[path.length // 2 - 1 :][:3]
        for path in graph.paths[:: len(graph.paths) // PLACES]
    )
    known = {"dataset": name, "graph": graph.name, "row": 1, "limit": 10, "text": ""}
    return [
        known | {"vertices": run, "vertex": run[1], "tail": run[0], "head": run[1]}
        for run in islice(runs, PLACES)
    ]


def _asking(
    database: safeflow.Database, name: str, values: dict[str, object]
) -> Callable[[], safeflow.Table]:
    [query] = (query for query in safeflow.queries() if query.name == name)
    return partial(database.query, name, **{key: values[key] for key in query.parameters})


def _spread(database: safeflow.Database, name: str, questions: list[dict[str, object]]) -> str:
    return _median_and_slowest([_asking(database, name, values) for values in questions])


def _median_and_slowest(calls: list[Callable[[], object]]) -> str:
    milliseconds = [1000 * _timed(call)[1] for call in calls * 2][len(calls) :]
    return f"{median(milliseconds):.0f}, {max(milliseconds):.0f} ms"


def _all_others(database: safeflow.Database, values: dict[str, object]) -> dict[str, str]:
    others = (q.name for q in safeflow.queries() if q.name not in LOCAL + NOT_APPLICABLE)
    return {name: _rows_and_time(database, name, values) for name in others}


def _rows_and_time(database: safeflow.Database, name: str, values: dict[str, object]) -> str:
    table, seconds = _timed(_asking(database, name, values))
    if seconds < SLOW_SECONDS:  # or else its planning is of no account
        table, seconds = _timed(_asking(database, name, values))
    return f"{len(table):,} in {seconds:.2f} s"


def _timed(call: Callable[[], safeflow.Table]) -> tuple[safeflow.Table, float]:
    started = time.perf_counter()
    return call(), time.perf_counter() - started
