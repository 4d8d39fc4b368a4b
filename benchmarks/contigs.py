"""From unitigs to contigs: how fast beside flowtigs, and how much of it is right."""

import re
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import median

from .inputs import Inputs
from .measuring import SAFEFLOW, Command, heading, measure, race, row

RUNS = 5
K = 31
ABUNDANCES = 7, 3, 1
LONGEST_WRAP = 200_000
COMPLEMENTS = str.maketrans("ACGT", "TGCA")


def speed(inputs: Inputs, flowtigs: Path | None) -> None:
    file = inputs.unpacked("assembly/aureus_exact.unitigs.fa.gz") or _mixture(inputs, 30_000)
    tenfold = inputs.scratch / "tenfold.fa"
    tenfold.write_text("".join(_renumbered(file.read_text(), copy) for copy in range(10)))
    commands = {"safeflow": _ours(file), "safeflow, ten times the graph": _ours(tenfold)}
    if flowtigs:
        commands["flowtigs"] = _theirs(flowtigs, file, inputs.scratch / "flowtigs.fa", 0)
    costs = race({n: partial(measure, c, inputs.output) for n, c in commands.items()}, RUNS)
    heading("Unitigs to FASTA", f"on {file.name}", "time", "times ours", "MB")
    for name, cost in costs.items():
        ratio = cost.seconds / costs["safeflow"].seconds
        row(name, f"{cost.seconds:.2f} s", f"{ratio:.1f}", round(cost.megabytes))


def accuracy(inputs: Inputs, flowtigs: Path | None) -> None:
    genomes = inputs.unpacked("assembly/aureus_genomes.fa.gz")
    if genomes is None:
        print("\nSkipped the accuracy of contigs, which needs --data.")
        return
    heading("Contigs of three strains", "graph", "contigs", "right", "reach")
    for name in "exact.unitigs.fa", "noisy.unitigs.fa", "spades.gfa":
        file = inputs.unpacked(f"assembly/aureus_{name}.gz")
        for method, contigs in _contig_sets(file, inputs.output, flowtigs):
            right, reach = right_and_reach(contigs, _sequences(genomes))
            row(name.partition(".")[0], method, f"{right:.1%}", f"{reach:,.0f}")


def right_and_reach(contigs: list[str], genomes: list[str]) -> tuple[float, float]:
    """Return the share of bases in contigs that a genome has, and the median longest of those."""
    by_start: dict[str, list[tuple[str, str]]] = {}
    for contig in contigs:
        for strand in contig, contig.translate(COMPLEMENTS)[::-1]:
            by_start.setdefault(strand[:K], []).append((strand, contig))
    places = [list(_places(by_start, genome)) for genome in genomes]
    right = {contig for found in places for _, contig in found}
    longest = [0] * len(genomes[0])
    for at, contig in sorted(places[0], key=lambda place: len(place[1])):
        longest[at : at + len(contig)] = [len(contig)] * len(contig)
    share = sum(len(contig) for contig in contigs if contig in right) / sum(map(len, contigs))
    return share, median(longest[: len(genomes[0])])


def _places(by_start: dict[str, list[tuple[str, str]]], genome: str) -> Iterator[tuple[int, str]]:
    circle = genome + genome[:LONGEST_WRAP]
    for at in range(len(genome)):
        for strand, contig in by_start.get(circle[at : at + K], ()):
            if circle.startswith(strand, at):
                yield at, contig


def _contig_sets(
    file: Path, output: Path, flowtigs: Path | None
) -> Iterator[tuple[str, list[str]]]:
    is_gfa = file.suffix == ".gfa"
    segments = re.findall(r"(?m)^S\t\S+\t(\w+)", file.read_text()) if is_gfa else _sequences(file)
    yield "its segments", segments
    done = subprocess.run([*_ours(file), "-o", output], check=True, capture_output=True, text=True)
    yield "safe walks", _sequences(output)
    noise = re.search(r"--min-excess \S+", done.stderr)
    if noise:
        measure([*_ours(file), *noise[0].split()], output)
        yield f"safe walks, `{noise[0]}` as suggested", _sequences(output)
    if flowtigs and not is_gfa:
        for threshold in (0, 10) if noise else (0,):
            measure(_theirs(flowtigs, file, output.with_suffix(".fa"), threshold), output)
            yield f"flowtigs, `-t {threshold}`", _sequences(output.with_suffix(".fa"))


def _ours(file: Path) -> Command:
    return [SAFEFLOW, "compute", file, "--format", "fasta"]


def _theirs(flowtigs: Path, file: Path, output: Path, threshold: int) -> Command:
    return [flowtigs, "--input", file, "-k", str(K), "-t", str(threshold), "--output", output]


def _sequences(fasta: Path) -> list[str]:
    return ["".join(lines.split()) for lines in re.split(r"(?m)^>.*", fasta.read_text())[1:]]


def _renumbered(unitigs: str, copy: int) -> str:
    first = copy * unitigs.count(">")
    return re.sub(r"(>|L:[+-]:)(\d+)", lambda match: f"{match[1]}{first + int(match[2])}", unitigs)


def _mixture(inputs: Inputs, bubbles: int) -> Path:
    """Write the unitigs of three circular strains that differ in single bases."""
    rng, total = Random(1), sum(ABUNDANCES)
    shared = ["".join(rng.choices("ACGT", k=rng.randint(K, 150))) for _ in range(bubbles)]
    path = inputs.scratch / "mixture.fa"
    with path.open("w") as file:

        def write(number: int, bases: str, depth: int, after: list[int], before: list[int]) -> None:
            links = [f"L:+:{n % (3 * bubbles)}:+" for n in after]
            links += [f"L:-:{n % (3 * bubbles)}:-" for n in before]
            counts = f"LN:i:{len(bases)} KC:i:{depth * (len(bases) - K + 1)} km:f:{depth}.0"
            file.write(f">{number} {counts} {' '.join(links)}\n{bases}\n")

        for bubble, stretch in enumerate(shared):
            at, rare = 3 * bubble, rng.choice(ABUNDANCES)
            write(at, stretch, total, [at + 1, at + 2], [at - 1, at - 2])
            for number, base, depth in (at + 1, "A", rare), (at + 2, "C", total - rare):
                allele = stretch[1 - K :] + base + shared[(bubble + 1) % bubbles][: K - 1]
                write(number, allele, depth, [at + 3], [at])
    return path
