"""Time `safeflow run` from a stopped server, without Java's cache and with it."""

import shutil
import time
from functools import partial
from pathlib import Path

from safeflow_neo4j.server.java import CACHE_VARIABLE

from .inputs import Inputs
from .measuring import SAFEFLOW, Command, Cost, heading, measure, median, row

RUNS = 3
EXAMPLE = Path(__file__).parent.parent / "examples" / "example.graph"


def start_and_run(inputs: Inputs) -> None:
    """Time a user's very first run, and later runs that find an existing home and the cache."""
    used_home, new_home = inputs.scratch / "used-home", inputs.scratch / "new-home"
    with_cache = _safeflow(used_home)

    def run(safeflow: Command, file: Path) -> Cost:
        try:
            return measure([*safeflow, "run", file, "--dataset", time.asctime()], inputs.output)
        finally:
            measure([*safeflow, "server", "stop"], inputs.output)

    def first_run() -> Cost:
        shutil.rmtree(new_home, ignore_errors=True)
        return run(_safeflow(new_home, f"{CACHE_VARIABLE}=off"), EXAMPLE)

    _prepare_home_and_cache(with_cache, inputs.output)
    many = inputs.file(inputs.many_graphs)
    heading("A cold server", "input", "home", "Java's cache", "time")
    for labels, timed in [
        (("the example", "new", "no"), first_run),
        (("the example", "used before", "yes"), partial(run, with_cache, EXAMPLE)),
        ((inputs.many_graphs, "used before", "yes"), partial(run, with_cache, many)),
    ]:
        row(*labels, f"{median(timed() for _ in range(RUNS)).seconds:.1f} s")


def _safeflow(home: Path, *variables: str) -> Command:
    """Return the command with its own home, ignoring the caller's server and cache settings."""
    unset = "-u", "NEO4J_URI", "-u", CACHE_VARIABLE
    return ["env", *unset, f"SAFEFLOW_HOME={home}", *variables, SAFEFLOW]


def _prepare_home_and_cache(safeflow: Command, output: Path) -> None:
    """Use the home once, and make Java's cache."""
    try:
        measure([*safeflow, "run", EXAMPLE], output)
        measure([*safeflow, "server", "cache"], output)
    finally:
        measure([*safeflow, "server", "stop"], output)
