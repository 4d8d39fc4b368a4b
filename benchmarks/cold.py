"""Time `safeflow run` from a stopped server, without Java's cache and with it."""

import shutil
from pathlib import Path

from safeflow_neo4j.server.java import CACHE_VARIABLE

from .inputs import Inputs
from .measuring import SAFEFLOW, Command, Cost, heading, measure, median, row

RUNS = 3
EXAMPLE = Path(__file__).parent.parent / "examples" / "example.graph"


def start_and_run(inputs: Inputs) -> None:
    """Time each job without the cache and with it, in homes that have the same history."""
    home = inputs.scratch / "cold-home"

    def then_stop(safeflow: Command, *words: str | Path) -> Cost:
        try:
            return measure([*safeflow, *words], inputs.output)
        finally:
            measure([*safeflow, "server", "stop"], inputs.output)

    def seconds(file: Path, is_used: bool, *variables: str) -> str:
        costs = []
        for _ in range(RUNS):
            shutil.rmtree(home, ignore_errors=True)
            if is_used:
                then_stop(_safeflow(home), "run", EXAMPLE, "--dataset", "earlier")
            costs.append(then_stop(_safeflow(home, *variables), "run", file))
        return f"{median(costs).seconds:.1f} s"

    then_stop(_safeflow(home), "server", "cache")
    heading("A cold server", "input", "home", "without Java's cache", "with it")
    for name, file, is_used in [
        ("the example", EXAMPLE, False),
        ("the example", EXAMPLE, True),
        (inputs.many_graphs, inputs.file(inputs.many_graphs), True),
    ]:
        without = seconds(file, is_used, f"{CACHE_VARIABLE}=off")
        row(name, "used before" if is_used else "new", without, seconds(file, is_used))


def _safeflow(home: Path, *variables: str) -> Command:
    """Return the command with its own home, ignoring the caller's server and cache settings."""
    unset = "-u", "NEO4J_URI", "-u", CACHE_VARIABLE
    return ["env", *unset, f"SAFEFLOW_HOME={home}", *variables, SAFEFLOW]
