"""Time `safeflow compute`: beside other tools, on growing inputs, and in each output format."""

import resource
from functools import partial
from pathlib import Path

from .inputs import Inputs
from .measuring import (
    SAFEFLOW,
    SCRIPTS,
    Command,
    Cost,
    digest,
    growth_ratios,
    heading,
    measure,
    paths_by_graph,
    race,
    require,
    row,
)

RUNS = 5
CPP_PROGRAMS = {"raw": "OptRaw", "concise": "OptCon", "optimal": "OptRep"}
LARGE_GRAPHS = ["uniform 300000", "braid 500000", "chain 1000000"]
SIZES = [10_000, 30_000, 100_000, 300_000, 1_000_000]


def compute(file: Path, representation: str, *options: str) -> Command:
    return [SAFEFLOW, "compute", file, "--representation", representation, *options]


def against_cpp(inputs: Inputs, folder: Path) -> None:
    """Time each representation beside its C++ program, after checking that the paths agree."""
    # The C++ programs recurse once for each vertex of a path, so they need a large stack.
    resource.setrlimit(resource.RLIMIT_STACK, [resource.getrlimit(resource.RLIMIT_STACK)[1]] * 2)
    columns = "safeflow", "processor time", "MB", "on one core", "C++", "MB", "times as fast"
    heading("Against C++", "input", "representation", *columns)
    for name in inputs.many_graphs, f"{inputs.many_graphs} x10", *LARGE_GRAPHS:
        file, output = inputs.file(name), inputs.output
        measure([folder / "OptRaw", file, "false", "true"], output)
        expected = digest(output)
        for representation, program in CPP_PROGRAMS.items():
            command = compute(file, representation, "--min-edges", "2")
            measure(command, output)
            require(digest(output) == expected, f"{representation} and OptRaw on {name}")
            command += ["--format", "compact"]
            commands = [
                command,
                ["taskset", "-c", "0", *command],
                [folder / program, file, "false", "true"],
            ]
            contenders = {str(words): partial(measure, words, output) for words in commands}
            ours, one_core, peer = race(contenders, RUNS).values()
            row(
                *(name, representation, f"{ours.seconds:.2f} s", f"{ours.processor_seconds:.2f} s"),
                *(round(ours.megabytes), f"{one_core.seconds:.2f} s", f"{peer.seconds:.2f} s"),
                *(round(peer.megabytes), f"{peer.seconds / ours.seconds:.1f}"),
            )


def against_flowpaths(inputs: Inputs, python: Path) -> None:
    """Time flowpaths once, and check that it finds our paths and nothing but parts of them."""
    file = inputs.file(inputs.many_graphs)
    ours, theirs = inputs.output, inputs.scratch / "flowpaths"
    script = SCRIPTS / "flowpaths_caller.py"
    contenders = {
        "safeflow compute": partial(measure, compute(file, "raw"), ours),
        "flowpaths": partial(measure, [python, script, file], theirs),
    }
    costs = race(contenders, 1)  # one run, since flowpaths takes minutes
    # flowpaths prints no excess, and also prints paths that are maximal only in one decomposition.
    for found, reported in zip(paths_by_graph(ours), paths_by_graph(theirs), strict=True):
        maximal = {line.partition(b" ")[2] for line in found}
        require(maximal <= set(reported), "flowpaths lacks a path of ours")
        joined = b" %b " % b" | ".join(maximal)
        require(all(b" %b " % path in joined for path in reported), "flowpaths has another path")
    heading("Against flowpaths", f"on {inputs.many_graphs}", "time", "times ours", "MB")
    for name, cost in costs.items():
        ratio = cost.seconds / costs["safeflow compute"].seconds
        row(name, f"{cost.seconds:.2f} s", f"{ratio:.0f}", round(cost.megabytes))


def growth(inputs: Inputs, plot: Path | None) -> None:
    """Show how the time and the memory grow when the input is ten times as large."""

    def costs(names: list[str], representation: str) -> list[Cost]:
        commands = {
            n: compute(inputs.file(n), representation, "--format", "compact") for n in names
        }
        contenders = {
            n: partial(measure, command, inputs.output) for n, command in commands.items()
        }
        return list(race(contenders, RUNS).values())

    heading(
        "Growth in memory",
        "from",
        "to",
        "representation",
        "time",
        "time grew by",
        "memory grew by",
    )

    def print_growth(names: list[str], representation: str, small: Cost, large: Cost) -> None:
        row(*names, representation, f"{large.seconds:.2f} s", *growth_ratios(small, large))

    names = [inputs.many_graphs, f"{inputs.many_graphs} x10"]
    print_growth(names, "raw", *costs(names, "raw"))
    curves = {}
    for kind, representation in ("uniform", "raw"), ("braid", "concise"), ("comb", "optimal"):
        names = [f"{kind} {size}" for size in SIZES]
        measured = costs(names, representation)
        curves[f"{kind}, {representation}"] = SIZES, measured
        print_growth([names[-3], names[-1]], representation, measured[-3], measured[-1])
    small_combs = [1_000, 2_000, 4_000, 8_000]
    curves["comb, raw"] = small_combs, costs([f"comb {size}" for size in small_combs], "raw")
    if plot:
        _plot(curves, plot)


def formats(inputs: Inputs) -> None:
    """Time each output format beside `text`."""
    heading("Formats", "input", "format", "time", "times text")
    for name, others in (inputs.many_graphs, []), ("loci 40000", ["gtf", "bed"]):
        commands = {
            format: compute(inputs.file(name), "raw", "--format", format)
            for format in ["text", "tsv", "jsonl", *others]
        }
        costs = race({f: partial(measure, c, inputs.output) for f, c in commands.items()}, RUNS)
        for format, (seconds, _, _) in costs.items():
            row(name, format, f"{seconds:.2f} s", f"{seconds / costs['text'].seconds:.1f}")


def command_line(inputs: Inputs) -> None:
    """Time the command's start-up, and `--repair min-error`."""
    commands: dict[str, Command] = {
        "`safeflow --help`": [SAFEFLOW, "--help"],
        "`compute` of one edge": compute(inputs.file("chain 2"), "raw"),
    }
    if mouse := inputs.real("Mouse.PacBio_reads.grp.gz"):
        repairing = compute(mouse, "raw", "--repair", "min-error")
        commands["`compute --repair min-error` of Mouse"] = repairing
    contenders = {name: partial(measure, words, inputs.output) for name, words in commands.items()}
    heading("Other commands", "command", "time")
    for name, cost in race(contenders, RUNS).items():
        row(name, f"{cost.seconds:.2f} s")


def _plot(curves: dict[str, tuple[list[int], list[Cost]]], file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    for label, (sizes, costs) in curves.items():
        axes.loglog(sizes, [cost.seconds for cost in costs], marker="o", label=label)
    axes.set(xlabel="N", ylabel="seconds, whole process")
    axes.legend(frameon=False)
    axes.grid(alpha=0.3)
    figure.savefig(file, dpi=130)
