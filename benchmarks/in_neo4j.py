"""Time the commands that use Neo4j, on managed servers in the scratch folder."""

import csv
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import safeflow_neo4j as safeflow

from .inputs import Inputs
from .measuring import (
    SAFEFLOW,
    SCRIPTS,
    Cost,
    digest,
    growth_ratios,
    heading,
    measure,
    median,
    require,
    row,
)
from .scripts.textbook_loader import edges

RUNS = 3
STEPS = ("load", "enumerate", "paths")
DOUBLE_ONE_GRAPH = (
    "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->(g {index: 1000}) "
    "MATCH (v:FlowVertex)-[f:FLOW]->() WHERE v.id IN range(g.firstVertex, g.lastVertex) "
    "SET f.flow = 2 * f.flow"
)


@contextmanager
def own_server(inputs: Inputs, name: str) -> Iterator[Path]:
    """Run a server in a home of this name, and point the `NEO4J_*` variables at it."""
    server = safeflow.ManagedServer(inputs.scratch / name)
    try:
        info = server.start()
        os.environ.update(NEO4J_URI=info.uri, NEO4J_DATABASE="neo4j")
        os.environ.update(NEO4J_USERNAME=info.username, NEO4J_PASSWORD=info.password)
        yield server.home
    finally:
        server.stop()


def load_enumerate_print(inputs: Inputs, name: str, dataset: str, *options: str) -> dict[str, Cost]:
    """Time `load`, `enumerate` and `paths`, and check the paths against those of `compute`.

    The dataset is not dropped, since that would disturb the timing of the next run.
    """
    file, output = inputs.file(name), inputs.output
    costs = {
        "load": measure([SAFEFLOW, "load", file, "--dataset", dataset], output),
        "enumerate": measure([SAFEFLOW, "enumerate", dataset, *options], output),
        "paths": measure([SAFEFLOW, "paths", dataset], output),
    }
    stored = digest(output)
    measure([SAFEFLOW, "compute", file], output)
    require(stored == digest(output), f"paths and compute on {name}")
    return costs


def against_textbook(inputs: Inputs) -> None:
    """Time each command beside the textbook loader. The first round only warms the server up."""
    file, output = inputs.file(inputs.many_graphs), inputs.output
    loader = SCRIPTS / "textbook_loader.py"
    with own_server(inputs, "textbook"):
        measure([SAFEFLOW, "run", file, "--dataset", "first"], output)
    stored = inputs.scratch / "textbook" / "data" / "databases" / "neo4j"
    size = sum(part.stat().st_size for part in stored.rglob("*") if part.is_file())

    rounds = []
    with own_server(inputs, "textbook"), safeflow.connect() as database:
        [dataset] = database.datasets()
        for run in range(RUNS + 1):
            costs = {"textbook loader": measure([sys.executable, loader, file, f"{run}"], output)}
            costs |= load_enumerate_print(inputs, inputs.many_graphs, f"steps{run}")
            database._connection.write(DOUBLE_ONE_GRAPH, name=f"steps{run}")
            costs["enumerate after an edit"] = measure(
                [SAFEFLOW, "enumerate", f"steps{run}"], output
            )
            costs["compare"] = measure([SAFEFLOW, "compare", f"steps{run}", "first"], output)
            costs["run"] = measure([SAFEFLOW, "run", file, "--dataset", f"run{run}"], output)
            rounds.append(costs)
        for run, costs in enumerate(rounds):
            costs["drop"] = measure([SAFEFLOW, "drop", f"run{run}"], output)
    medians = {step: median(costs[step] for costs in rounds[1:]) for step in rounds[0]}
    medians["neo4j-admin database import"] = _offline_import(inputs)

    heading(f"{inputs.many_graphs} in Neo4j", "step", "time", "of the textbook loader's")
    for step, cost in medians.items():
        ratio = cost.seconds / medians["textbook loader"].seconds
        row(step, f"{cost.seconds:.1f} s", f"{ratio:.2f}")
    print(f"\nWith its safe paths and indexes: {size / dataset.edges:.0f} bytes per edge on disk.")


def growth(inputs: Inputs) -> None:
    """Show how the time and the memory grow when the input is ten times as large."""
    heading(
        "Growth in Neo4j, one run",
        "from",
        "to",
        "step",
        "time",
        "time grew by",
        "memory grew by",
    )
    for names in (
        (inputs.many_graphs, f"{inputs.many_graphs} x10"),
        ("uniform 30000", "uniform 300000"),
    ):
        with own_server(inputs, names[0]):
            load_enumerate_print(inputs, names[0], "warm-up")
            costs = [load_enumerate_print(inputs, name, name) for name in names]
        for step in STEPS:
            small, large = (cost[step] for cost in costs)
            row(*names, step, f"{large.seconds:.1f} s", *growth_ratios(small, large))


def limits(inputs: Inputs) -> None:
    """Time single graphs of millions of edges, each on a new server."""
    heading("Large graphs in Neo4j, one run", "input", "edges", *STEPS, "client MB")
    for name in "uniform 1650000", "comb 500000":
        with own_server(inputs, name):
            file, output = inputs.file(name), inputs.output
            options = "--representation", "optimal" if name.startswith("comb") else "raw"
            costs = [
                measure([SAFEFLOW, "load", file, "--dataset", name], output),
                measure([SAFEFLOW, "enumerate", name, *options], output),
                measure([SAFEFLOW, "paths", name, "--format", "compact"], output),
            ]
            with safeflow.connect() as database:
                [dataset] = database.datasets()
        stored = digest(output)
        measure([SAFEFLOW, "compute", file, *options, "--format", "compact"], output)
        require(stored == digest(output), f"paths and compute on {name}")
        times = (f"{cost.seconds:.0f} s" for cost in costs)
        peak = round(max(cost.megabytes for cost in costs))
        row(f"{name}, {options[1]}", f"{dataset.edges:,}", *times, peak)


def _offline_import(inputs: Inputs) -> Cost:
    """Time `neo4j-admin` on CSV files of the textbook loader's model. It builds no index."""
    nodes, relationships = inputs.scratch / "nodes.csv", inputs.scratch / "edges.csv"
    rows = [list(edge.values()) for edge in edges(inputs.file(inputs.many_graphs))]
    keys = dict.fromkeys(key for edge in rows for key in edge[:2])
    nodes.write_text("".join(f"{key}\n" for key in ["key:ID", *keys]))
    with relationships.open("w") as file:
        csv.writer(file).writerows([[":START_ID", ":END_ID", "flow:double"], *rows])
    files = f"--nodes=TextbookVertex={nodes}", f"--relationships=TEXTBOOK_FLOW={relationships}"
    server = safeflow.ManagedServer(inputs.scratch / "import")
    started = time.perf_counter()
    server._admin("database", "import", "full", "--overwrite-destination", *files)
    return Cost(time.perf_counter() - started, 0, 0)
