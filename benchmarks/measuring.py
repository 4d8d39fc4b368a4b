"""Time whole processes, and compare what they print."""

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


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float


def measure(command: Command, output: Path) -> Cost:
    """Run a command once, from a small launcher: a child of ours would inherit our peak memory."""
    report = output.with_name("cost")
    launcher = [sys.executable, "-IS", Path(__file__).with_name("launcher.py"), report]
    with output.open("wb") as file:  # in the scratch folder, since a peer may leave files behind
        done = subprocess.run(
            [*launcher, *command], stdout=file, stderr=subprocess.PIPE, text=True, cwd=output.parent
        )
    if done.returncode:
        sys.exit(f"{' '.join(map(os.fspath, command))} failed:\n{done.stderr}")
    return Cost(*map(float, report.read_text().split()))


def race(contenders: Mapping[str, Callable[[], Cost]], runs: int) -> dict[str, Cost]:
    """Take turns, so that a slow spell of the machine hits all alike, and return the medians."""
    rounds = [{name: run() for name, run in contenders.items()} for _ in range(runs)]
    return {name: median(costs[name] for costs in rounds) for name in contenders}


def median(costs: Iterable[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def paths_by_graph(output: Path) -> Iterable[list[bytes]]:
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
    """Fingerprint `text` output, whatever the order of each graph's paths."""
    total = hashlib.sha256()
    for lines in paths_by_graph(output):
        total.update(b"\n".join([*sorted(lines), b"#\n"]))
    return total.hexdigest()


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(f"the outputs differ: {complaint}")


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
