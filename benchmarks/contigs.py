"""From unitigs to contigs: the speed and the accuracy, beside flowtigs'."""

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
"""The genomes are circular. A contig may run this many bases past the end of one."""
COMPLEMENTS = str.maketrans("ACGT", "TGCA")


def speed(inputs: Inputs, flowtigs: Path | None) -> None:
    """Time safeflow and flowtigs from unitigs to FASTA, and safeflow on ten copies as well."""
    aureus = inputs.unpacked("assembly/aureus_exact.unitigs.fa.gz")
    file = aureus or _stand_in_unitigs(inputs, bubbles=30_000)
    tenfold = inputs.scratch / "tenfold.fa"
    tenfold.write_text("".join(_renumbered(file.read_text(), copy) for copy in range(10)))
    commands = {"safeflow": _safeflow(file), "safeflow, ten times the graph": _safeflow(tenfold)}
    if flowtigs:
        commands["flowtigs"] = _flowtigs(flowtigs, file, inputs.scratch / "flowtigs.fa", 0)
    costs = race({n: partial(measure, c, inputs.output) for n, c in commands.items()}, RUNS)
    heading("Unitigs to FASTA", f"on {file.name}", "time", "times ours", "MB")
    for name, cost in costs.items():
        ratio = cost.seconds / costs["safeflow"].seconds
        row(name, f"{cost.seconds:.2f} s", f"{ratio:.1f}", round(cost.megabytes))


def accuracy(inputs: Inputs, flowtigs: Path | None) -> None:
    """Score each method's contigs against the three genomes from which the graphs were made."""
    genomes = inputs.unpacked("assembly/aureus_genomes.fa.gz")
    if genomes is None:
        print("\nSkipped contigs-accuracy, which needs --data.")
        return
    heading("Contigs of three strains", "graph", "contigs", "right", "reach")
    for name in "exact.unitigs.fa", "noisy.unitigs.fa", "spades.gfa":
        file = inputs.unpacked(f"assembly/aureus_{name}.gz")
        for method, contigs in _contigs_by_method(file, inputs.output, flowtigs):
            right, reach = right_and_reach(contigs, _sequences(genomes))
            row(name.partition(".")[0], method, f"{right:.1%}", f"{reach:,.0f}")


def right_and_reach(contigs: list[str], genomes: list[str]) -> tuple[float, float]:
    """Score contigs. A contig is right if it occurs exactly in a genome, on either strand.

    Returns:
        The share of all contig bases that are in right contigs, and the reach: the median, over
        the positions of the first genome, of the length of the longest contig that occurs there.
    """
    by_first_kmer: dict[str, list[tuple[str, str]]] = {}
    for contig in contigs:
        for strand in contig, contig.translate(COMPLEMENTS)[::-1]:
            by_first_kmer.setdefault(strand[:K], []).append((strand, contig))
    occurrences = [list(_occurrences(by_first_kmer, genome)) for genome in genomes]
    right = {contig for found in occurrences for _, contig in found}
    longest = [0] * len(genomes[0])
    for at, contig in sorted(occurrences[0], key=lambda match: len(match[1])):
        longest[at : at + len(contig)] = [len(contig)] * len(contig)
    share = sum(len(contig) for contig in contigs if contig in right) / sum(map(len, contigs))
    return share, median(longest[: len(genomes[0])])


def _occurrences(
    by_first_kmer: dict[str, list[tuple[str, str]]], genome: str
) -> Iterator[tuple[int, str]]:
    """Yield the position and the contig wherever a contig occurs in the circular genome."""
    circle = genome + genome[:LONGEST_WRAP]
    for at in range(len(genome)):
        for strand, contig in by_first_kmer.get(circle[at : at + K], ()):
            if circle.startswith(strand, at):
                yield at, contig


def _contigs_by_method(
    file: Path, output: Path, flowtigs: Path | None
) -> Iterator[tuple[str, list[str]]]:
    """Yield the name of each method, and the contigs that it makes of the graph."""
    is_gfa = file.suffix == ".gfa"
    segments = re.findall(r"(?m)^S\t\S+\t(\w+)", file.read_text()) if is_gfa else _sequences(file)
    yield "its segments", segments
    done = subprocess.run(
        [*_safeflow(file), "-o", output], check=True, capture_output=True, text=True
    )
    yield "safe walks", _sequences(output)
    suggestion = re.search(r"--min-excess \S+", done.stderr)
    if suggestion:
        measure([*_safeflow(file), *suggestion[0].split()], output)
        yield f"safe walks, `{suggestion[0]}` as suggested", _sequences(output)
    if flowtigs and not is_gfa:
        for threshold in (0, 10) if suggestion else (0,):
            measure(_flowtigs(flowtigs, file, output.with_suffix(".fa"), threshold), output)
            yield f"flowtigs, `-t {threshold}`", _sequences(output.with_suffix(".fa"))


def _safeflow(file: Path) -> Command:
    return [SAFEFLOW, "compute", file, "--format", "fasta"]


def _flowtigs(flowtigs: Path, file: Path, output: Path, threshold: int) -> Command:
    return [flowtigs, "--input", file, "-k", str(K), "-t", str(threshold), "--output", output]


def _sequences(fasta: Path) -> list[str]:
    return ["".join(lines.split()) for lines in re.split(r"(?m)^>.*", fasta.read_text())[1:]]


def _renumbered(unitigs: str, copy: int) -> str:
    """Return the unitigs with ids that no other copy uses."""
    first = copy * unitigs.count(">")
    return re.sub(r"(>|L:[+-]:)(\d+)", lambda match: f"{match[1]}{first + int(match[2])}", unitigs)


def _stand_in_unitigs(inputs: Inputs, bubbles: int) -> Path:
    """Write unitigs of three strains that differ in single bases, to time without real data."""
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
