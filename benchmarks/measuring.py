"""Time whole processes, compare their outputs, and print tables in Markdown."""

import hashlib
import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

Command = list[str | Path]

SAFEFLOW = Path(sys.executable).with_name("safeflow")
SCRIPTS = Path(__file__).with_name("scripts")


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of resident memory."""
    processor_seconds: float


def measure(command: Command, output: Path) -> Cost:
    """Run a command once, with its standard output going to `output`, and return its cost.

    A small launcher starts the command, because a direct child would inherit the peak memory of
    this process. The working folder is that of `output`, since some tools leave files behind.
    """
    report = output.with_name("cost")
    launcher = [sys.executable, "-IS", SCRIPTS / "launcher.py", report]
    with output.open("wb") as file:
        done = subprocess.run(
            [*launcher, *command], stdout=file, stderr=subprocess.PIPE, text=True, cwd=output.parent
        )
    if done.returncode:
        sys.exit(f"{' '.join(map(os.fspath, command))} failed:\n{done.stderr}")
    return Cost(*map(float, report.read_text().split()))


def race(contenders: Mapping[str, Callable[[], Cost]], runs: int) -> dict[str, Cost]:
    """Return each contender's median cost. They take turns, so a slow period affects all alike."""
    rounds = [{name: run() for name, run in contenders.items()} for _ in range(runs)]
    return {name: median(costs[name] for costs in rounds) for name in contenders}


def median(costs: Iterable[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def paths_by_graph(output: Path) -> Iterable[list[bytes]]:
    """Yield the lines of each graph in `text` output, without its header."""
    lines: list[bytes] | None = None
    with output.open("rb") as file:
        for line in file:
            if line.startswith(b"#"):
                if lines is not None:
                    yield lines
                lines = []
            elif lines is not None and line.strip():
                lines.append(line.strip())
    yield lines or []


def digest(output: Path) -> str:
    """Hash `text` output, ignoring the order of the paths within each graph."""
    total = hashlib.sha256()
    for lines in paths_by_graph(output):
        total.update(b"\n".join([*sorted(lines), b"#\n"]))
    return total.hexdigest()


def require(condition: bool, complaint: str) -> None:
    """Stop the benchmarks if a comparison of two outputs has failed."""
    if not condition:
        sys.exit(f"the outputs differ: {complaint}")


def growth_ratios(small: Cost, large: Cost) -> tuple[str, str]:
    """Format the factors by which the time and the memory grew."""
    return f"{large.seconds / small.seconds:.2f}", f"{large.megabytes / small.megabytes:.2f}"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
