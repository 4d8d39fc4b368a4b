"""`run` from a stopped server, beside an earlier release."""

import shutil
import time
from functools import partial
from pathlib import Path

import psutil

from safeflow_neo4j.server.java_cache import SWITCH, TRAINER

from .inputs import Inputs
from .measuring import SAFEFLOW, Cost, heading, measure, race, row

RUNS = 3
EXAMPLE = Path(__file__).parent.parent / "examples" / "example.graph"


def against_released(inputs: Inputs, released: Path) -> None:
    def run(program: Path, file: Path, *, is_first: bool = False) -> Cost:
        home = inputs.scratch / ("ours" if program == SAFEFLOW else "released")
        if is_first:
            shutil.rmtree(home, ignore_errors=True)
        command = [
            "env",
            "-u",
            "NEO4J_URI",
            f"SAFEFLOW_HOME={home}",
            *[f"{SWITCH}=off"] * is_first,
            program,
        ]
        try:
            return measure([*command, "run", file, "--dataset", time.asctime()], inputs.output)
        finally:
            measure([*command, "server", "stop"], inputs.output)

    def compare(label: str, file: Path, is_first: bool) -> None:
        contenders = {
            str(p): partial(run, p, file, is_first=is_first) for p in (SAFEFLOW, released)
        }
        ours, theirs = (cost.seconds for cost in race(contenders, RUNS).values())
        row(label, f"{ours:.1f} s", f"{theirs:.1f} s", f"{ours / theirs:.2f}")

    heading("A cold server", "run", "ours", "released", "ratio")
    compare("the example, in a new home with no Java cache", EXAMPLE, True)
    run(SAFEFLOW, EXAMPLE)
    while any(TRAINER in (p.info["cmdline"] or ()) for p in psutil.process_iter(["cmdline"])):
        time.sleep(1)
    compare("the example, in a used home", EXAMPLE, False)
    compare(f"{inputs.many}, in a used home", inputs.file(inputs.many), False)
