"""The database steps, on a managed server of the benchmark's own."""

import csv
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import safeflow_neo4j as safeflow

from .inputs import Inputs
from .measuring import SAFEFLOW, Cost, digest, heading, measure, median, require, row
from .textbook_loader import edges

RUNS = 3
STEPS = ("load", "enumerate", "paths")
EDIT = (
    "MATCH (:FlowDataset {name: $name})-[:HAS_GRAPH]->(g {index: 1000}) "
    "MATCH (v:FlowVertex)-[f:FLOW]->() WHERE v.id IN range(g.firstVertex, g.lastVertex) "
    "SET f.flow = 2 * f.flow"
)


@contextmanager
def own_server(inputs: Inputs, name: str) -> Iterator[Path]:
    server = safeflow.ManagedServer(inputs.scratch / name)
    try:
        info = server.start()
        os.environ.update(NEO4J_URI=info.uri, NEO4J_DATABASE="neo4j")
        os.environ.update(NEO4J_USERNAME=info.username, NEO4J_PASSWORD=info.password)
        yield server.home
    finally:
        server.stop()


def main_job(inputs: Inputs, name: str, dataset: str, *options: str) -> dict[str, Cost]:
    """Load, enumerate and print. Datasets pile up, since a drop would disturb the next run."""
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
    file, output = inputs.file(inputs.many), inputs.output
    loader = Path(__file__).with_name("textbook_loader.py")
    with own_server(inputs, "textbook"):
        measure([SAFEFLOW, "run", file, "--dataset", "first"], output)
    stored = inputs.scratch / "textbook" / "data" / "databases" / "neo4j"
    size = sum(part.stat().st_size for part in stored.rglob("*") if part.is_file())

    rounds = []
    with own_server(inputs, "textbook"), safeflow.connect() as database:
        [dataset] = database.datasets()
        for run in range(RUNS + 1):
            costs = {"textbook loader": measure([sys.executable, loader, file, f"{run}"], output)}
            costs |= main_job(inputs, inputs.many, f"steps{run}")
            database._connection.write(EDIT, name=f"steps{run}")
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

    heading(f"{inputs.many} in Neo4j", "step", "time", "of the textbook loader's")
    for step, cost in medians.items():
        ratio = cost.seconds / medians["textbook loader"].seconds
        row(step, f"{cost.seconds:.1f} s", f"{ratio:.2f}")
    print(f"\nWith its safe paths and indexes, it takes {size / dataset.edges:.0f} bytes an edge.")


def growth(inputs: Inputs) -> None:
    heading(
        "Growth in Neo4j, one run",
        "from",
        "to",
        "step",
        "time",
        "times the time",
        "times the memory",
    )
    for names in (inputs.many, f"{inputs.many} x10"), ("uniform 30000", "uniform 300000"):
        with own_server(inputs, names[0]):
            main_job(inputs, names[0], "warm-up")
            costs = [main_job(inputs, name, name) for name in names]
        for step in STEPS:
            small, large = (cost[step] for cost in costs)
            ratios = (
                f"{after / before:.2f}" for before, after in zip(small[:2], large[:2], strict=True)
            )
            row(*names, step, f"{large.seconds:.1f} s", *ratios)


def limits(inputs: Inputs) -> None:
    heading("Large graphs in Neo4j, one run", "input", "edges", *STEPS, "client MB")
    for name in "uniform 1650000", "comb 500000":
        with own_server(inputs, name):
            file, output = inputs.file(name), inputs.output
            found_as = "--representation", "optimal" if name.startswith("comb") else "raw"
            costs = [
                measure([SAFEFLOW, "load", file, "--dataset", name], output),
                measure([SAFEFLOW, "enumerate", name, *found_as], output),
                measure([SAFEFLOW, "paths", name, "--format", "compact"], output),
            ]
            with safeflow.connect() as database:
                [dataset] = database.datasets()
        stored = digest(output)
        measure([SAFEFLOW, "compute", file, *found_as, "--format", "compact"], output)
        require(stored == digest(output), f"paths and compute on {name}")
        times = (f"{cost.seconds:.0f} s" for cost in costs)
        peak = round(max(cost.megabytes for cost in costs))
        row(f"{name}, {found_as[1]}", f"{dataset.edges:,}", *times, peak)


def _offline_import(inputs: Inputs) -> Cost:
    """Import the textbook's model from ready-made CSV files, which builds no index."""
    nodes, links = inputs.scratch / "nodes.csv", inputs.scratch / "links.csv"
    rows = [list(edge.values()) for edge in edges(inputs.file(inputs.many))]
    keys = dict.fromkeys(key for edge in rows for key in edge[:2])
    nodes.write_text("".join(f"{key}\n" for key in ["key:ID", *keys]))
    with links.open("w") as file:
        csv.writer(file).writerows([[":START_ID", ":END_ID", "flow:double"], *rows])
    files = f"--nodes=TextbookVertex={nodes}", f"--relationships=TEXTBOOK_FLOW={links}"
    server = safeflow.ManagedServer(inputs.scratch / "import")
    started = time.perf_counter()
    server._admin("database", "import", "full", "--overwrite-destination", *files)
    return Cost(time.perf_counter() - started, 0, 0)
