"""Time the named queries on a warm server, through the Python API."""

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

SAMPLES = 20
"""How many parts of a graph each local query is asked about."""
SLOW_SECONDS = 3
"""A faster query is timed on its second run, which leaves out the time to plan it."""
LOCAL_QUERIES = ("through_vertex", "through_edge", "containing", "excess")
"""The queries about one vertex, one edge or one short path."""
NOT_APPLICABLE = ("carriers", "in_region", "intron_chain", "own_nodes")
"""These queries need `concise`, coordinates, or a dataset made from the user's own nodes."""


def large_graphs(inputs: Inputs) -> None:
    """Time the local queries in each representation, and the other queries under `optimal`."""
    cases = [(name, inputs.file(name)) for name in ("uniform 100000", "fan 100000")]
    if aureus := inputs.real("assembly/aureus_exact.unitigs.fa.gz"):
        cases.append(("aureus", aureus))
    whole = {}
    with own_server(inputs, "queries"), safeflow.connect() as database:
        heading(
            "About a vertex, an edge or a short path: median and slowest",
            "graph",
            "stored as",
            *LOCAL_QUERIES,
        )
        for name, file in cases:
            samples = _load(database, name, file)
            _print_local_times(database, name, samples)
            whole[name] = _time_whole_graph_queries(database, samples[0])
    heading("About a whole graph: rows and time", "query", *whole)
    for query in whole[cases[0][0]]:
        row(query, *(times[query] for times in whole.values()))


def tenfold(inputs: Inputs) -> None:
    """Time the local queries on ten times the vertices, which should not slow them."""
    name = "uniform 1000000"
    with own_server(inputs, "tenfold"), safeflow.connect() as database:
        samples = _load(database, name, inputs.file(name))
        heading("The same at ten times the size", "graph", "stored as", *LOCAL_QUERIES)
        _print_local_times(database, name, samples)


def hub(inputs: Inputs) -> None:
    """Time `through_vertex` for the source of `fan`, which lies on all 100,000 safe paths."""
    name = "fan 100000"
    heading("Through a vertex of 100,000 edges", "stored as", "rows and time")
    with own_server(inputs, "hub"), safeflow.connect() as database:
        values = _load(database, name, inputs.file(name))[0] | {"vertex": "0"}
        for representation in "raw", "concise", "optimal":
            database.enumerate(name, representation=representation)
            row(representation, _rows_and_time(database, "through_vertex", values))


def regions(inputs: Inputs) -> None:
    """Time the search for the safe paths in a region, in a small dataset and a large one."""
    heading("A region of 100,000 bases", "dataset", "paths", "in_region")
    with own_server(inputs, "regions"), safeflow.connect() as database:
        for name in "loci 4000", "loci 40000":
            database.enumerate(database.load(inputs.file(name), dataset=name).name)
            starts = range(1, 9_000_000, 9_000_000 // (3 * SAMPLES))
            windows = [f"chr7:{start}-{start + 99_999}" for start in starts]
            paths = [partial(_paths_in_region, database, name, region) for region in windows]
            queries = [
                partial(database.query, "in_region", dataset=name, region=r) for r in windows
            ]
            row(name, _median_and_slowest(paths), _median_and_slowest(queries))


def _print_local_times(
    database: safeflow.Database, name: str, samples: list[dict[str, object]]
) -> None:
    for representation in "raw", "concise", "optimal":
        database.enumerate(name, representation=representation)
        row(
            name,
            representation,
            *(_time_local_query(database, query, samples) for query in LOCAL_QUERIES),
        )


def _paths_in_region(database: safeflow.Database, dataset: str, region: str) -> object:
    return list(database.paths(dataset, region=region))


def _load(database: safeflow.Database, name: str, file: Path) -> list[dict[str, object]]:
    """Load a graph, and return query parameters for three-vertex paths from all over it."""
    database.load(file, dataset=name)
    [graph] = safeflow.compute(file, min_edges=2)
    triples = (
        path.vertices[path.length // 2 - 1 :][:3]
        for path in graph.paths[:: len(graph.paths) // SAMPLES]
    )
    common = {"dataset": name, "graph": graph.name, "row": 1, "limit": 10, "text": ""}
    return [
        common | {"vertices": triple, "vertex": triple[1], "tail": triple[0], "head": triple[1]}
        for triple in islice(triples, SAMPLES)
    ]


def _bound_query(
    database: safeflow.Database, name: str, values: dict[str, object]
) -> Callable[[], safeflow.Table]:
    """Return a call of the named query, with those of the values that it takes as parameters."""
    [query] = (query for query in safeflow.queries() if query.name == name)
    return partial(database.query, name, **{key: values[key] for key in query.parameters})


def _time_local_query(
    database: safeflow.Database, name: str, samples: list[dict[str, object]]
) -> str:
    return _median_and_slowest([_bound_query(database, name, values) for values in samples])


def _median_and_slowest(calls: list[Callable[[], object]]) -> str:
    """Make every call twice, and report the second round only."""
    milliseconds = [1000 * _timed(call)[1] for call in calls * 2][len(calls) :]
    return f"{median(milliseconds):.0f}, {max(milliseconds):.0f} ms"


def _time_whole_graph_queries(
    database: safeflow.Database, values: dict[str, object]
) -> dict[str, str]:
    others = (q.name for q in safeflow.queries() if q.name not in LOCAL_QUERIES + NOT_APPLICABLE)
    return {name: _rows_and_time(database, name, values) for name in others}


def _rows_and_time(database: safeflow.Database, name: str, values: dict[str, object]) -> str:
    table, seconds = _timed(_bound_query(database, name, values))
    if seconds < SLOW_SECONDS:
        table, seconds = _timed(_bound_query(database, name, values))
    return f"{len(table):,} in {seconds:.2f} s"


def _timed(call: Callable[[], safeflow.Table]) -> tuple[safeflow.Table, float]:
    started = time.perf_counter()
    return call(), time.perf_counter() - started
