"""From RNA reads to safe paths: the speed and the accuracy, beside StringTie's."""

import math
import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random

import pysam

from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches

from .inputs import Inputs
from .intron_chains import (
    Chain,
    annotated,
    chain_of,
    chains_in,
    read_annotation,
    score,
    score_against_truth,
)
from .measuring import SAFEFLOW, Command, heading, measure, paths_by_graph, race, row
from .read_simulator import LongReads, PairedReads, kallisto_abundances, simulate, truth_as_gtf

RUNS = 5
TIMED_READS = 1_000_000
READ_LENGTH = 100
SEED = 1
DEFAULT, SMOOTH, RECOMMENDED = "", "--repair smooth", "--repair smooth --min-excess 3"
SIMULATIONS = [
    (PairedReads, 300_000, "pairs", "rf", [DEFAULT, RECOMMENDED, SMOOTH]),
    (LongReads, 60_000, "long reads", None, [DEFAULT]),
]
"""The kind of reads, their number and name, their `--library`, and the options to score."""
REAL_SAMPLES = [
    ("cortex", "cortex_annotation.gtf.gz", "rf"),
    ("pacbio_control", "pacbio_annotation.gff3.gz", None),
    ("pacbio_treated", "pacbio_annotation.gff3.gz", None),
]
"""The name of the BAM file, its annotation, and its `--library`. Long reads need none."""
ANNOTATION_COLUMNS = "sample", "method", "right chains", "introns in a chain", "introns covered"


def speed(inputs: Inputs) -> None:
    """Time safeflow and StringTie from a BAM file of a million reads to GTF."""
    cortex = inputs.real("rna/cortex.bam")
    lines = pysam.view("-F", "0x900", str(cortex)).splitlines() if cortex else _stand_in_reads()
    bam = _write_copies(lines, TIMED_READS, inputs.scratch / "million.bam")
    tenth = _write_copies(lines, TIMED_READS // 10, inputs.scratch / "tenth.bam")
    commands = {
        "safeflow": _safeflow(bam, "rf"),
        "safeflow, a tenth of the reads": _safeflow(tenth, "rf"),
    }
    if shutil.which("stringtie"):
        commands["StringTie"] = _stringtie(bam, "rf")
    costs = race({n: partial(measure, c, inputs.output) for n, c in commands.items()}, RUNS)
    source = "copies of cortex" if cortex else "simulated genes"
    heading("BAM to GTF", f"a million reads of {source}", "time", "times ours", "MB")
    for name, cost in costs.items():
        ratio = cost.seconds / costs["safeflow"].seconds
        row(name, f"{cost.seconds:.2f} s", f"{ratio:.1f}", round(cost.megabytes))


def against_truth(inputs: Inputs) -> None:
    """Simulate reads from real transcripts, and score each method against those transcripts."""
    annotation, table = (
        inputs.real("rna/gencode_chr22.gtf.gz"),
        inputs.real("rna/kallisto_chr22.tsv"),
    )
    if not (annotation and table):
        print("\nSkipped rna-truth, which needs --data.")
        return
    abundances = kallisto_abundances(read_annotation(annotation), table)
    bam, true_flow = inputs.scratch / "simulated.bam", inputs.scratch / "truth.gtf"
    for kind, count, name, library, settings in SIMULATIONS:
        truth = simulate(abundances, kind, count, SEED, bam)
        true_flow.write_text(truth_as_gtf(truth))
        found = _chains_by_method(bam, library, settings, inputs.output)
        ceiling = _safeflow(true_flow, None, "--weight reads")
        found["safe paths of the true flow"] = _chains(ceiling, inputs.output)
        heading(f"{count:,} simulated {name}", "method", "precision", "cover", "whole")
        for method, chains in found.items():
            precision, cover, whole, expressed = score_against_truth(chains, truth)
            row(method, f"{precision:.1%}", f"{cover:.1%}", f"{whole} of {expressed}")


def against_annotation(inputs: Inputs) -> None:
    """Score each method on real reads, and check the safe paths of exact flows."""
    if not inputs.real("rna"):
        print("\nSkipped rna-accuracy, which needs --data.")
        return
    heading("Real reads against their annotation", *ANNOTATION_COLUMNS)
    for sample, annotation, library in REAL_SAMPLES:
        bam = inputs.real(f"rna/{sample}.bam")
        _score_sample(bam, inputs.real(f"rna/{annotation}"), library, inputs.output)

    measure([SAFEFLOW, "compute", inputs.real("small_human.sg")], inputs.output)
    graphs = paths_by_graph(inputs.output), paths_by_graph(inputs.real("small_human.truth"))
    within = [
        any(path.partition(b" ")[2] in transcript for transcript in truth)
        for paths, truth in zip(*graphs, strict=True)
        for path in paths
    ]
    heading("Exact flows against their transcripts", "input", "safe paths", "within a transcript")
    row("small_human", len(within), sum(within))


def nanopore(inputs: Inputs, folder: Path) -> None:
    """Score each method on every NAME.bam in the folder, against the annotation NAME.gtf."""
    bams = sorted(folder.glob("*.bam"))
    if not bams or not all(bam.with_suffix(".gtf").exists() for bam in bams):
        sys.exit(f"{folder} must hold BAM files, and beside each NAME.bam its annotation NAME.gtf")
    heading("Nanopore reads against their annotation", *ANNOTATION_COLUMNS)
    for bam in bams:
        _score_sample(bam, bam.with_suffix(".gtf"), None, inputs.output)


def _score_sample(bam: Path, annotation: Path, library: str | None, output: Path) -> None:
    """Print a row of `ANNOTATION_COLUMNS` for each method."""
    known = annotated(annotation)
    found = _chains_by_method(bam, library, [DEFAULT, RECOMMENDED], output)
    found["unitigs"] = set(_unitigs(bam, library))
    for method, chains in found.items():
        result = score(chains, known)
        right = f"{result.right} of {result.chains} ({result.precision:.0%})"
        row(bam.stem, method, right, f"{result.introns:.1f}", result.covered)


def _chains_by_method(
    bam: Path, library: str | None, settings: list[str], output: Path
) -> dict[str, set[Chain]]:
    """Run StringTie if it is installed, and safeflow with each string of options in `settings`."""
    commands = {"StringTie": _stringtie(bam, library)} if shutil.which("stringtie") else {}
    for options in settings:
        label = f"safe paths, `{options}`" if options else "safe paths, by default"
        commands[label] = _safeflow(bam, library, options)
    return {method: _chains(command, output) for method, command in commands.items()}


def _chains(command: Command, output: Path) -> set[Chain]:
    """Run a command that prints GTF, and return the chains in its output."""
    measure(command, output)
    return chains_in(output.read_text())


def _safeflow(file: Path, library: str | None, options: str = DEFAULT) -> Command:
    strandedness = ["--library", library] if library else []
    return [SAFEFLOW, "compute", file, *strandedness, *options.split(), "--format", "gtf"]


def _stringtie(bam: Path, library: str | None) -> Command:
    """Return StringTie's command. Reads with no `library` are taken to be long."""
    return ["stringtie", bam, f"--{library}" if library else "-L"]


def _unitigs(bam: Path, library: str | None) -> Iterator[Chain]:
    """Yield the chain of each unbranched path in our splice graphs, as a baseline."""
    for batch in read_batches(bam, ReadingOptions(library=library)):
        regions = [name.split(":") for name in batch.vertex_names(0, batch.vertex_count)]
        in_degree, out_degree = Counter(batch.heads), Counter(batch.tails)
        edges = list(zip(batch.tails, batch.heads, strict=True))
        successor = {tail: head for tail, head in edges if in_degree[tail] == 1 == out_degree[tail]}
        for path in ([tail, head] for tail, head in edges if tail not in successor):
            while path[-1] in successor:
                path.append(successor[path[-1]])
            exons = [tuple(map(int, regions[vertex][1].split("-"))) for vertex in path]
            yield chain_of(regions[path[0]][0], exons)


def _write_copies(lines: list[str], reads: int, bam: Path) -> Path:
    """Write a BAM file of `reads` reads, by copying the SAM lines to ever more chromosomes."""
    copies = range(math.ceil(reads / len(lines)))
    header = {"HD": {"SO": "coordinate"}, "SQ": [{"SN": str(c), "LN": 10**9} for c in copies]}
    with pysam.AlignmentFile(bam, "wb", header=header) as output:
        for number in range(reads):
            fields = lines[number % len(lines)].split("\t")
            fields[2] = str(number // len(lines))
            output.write(pysam.AlignedSegment.fromstring("\t".join(fields), output.header))
    return bam


def _stand_in_reads() -> list[str]:
    """Return SAM lines of 100 made-up genes with optional exons, for timing without real data."""
    rng, reads = Random(1), []
    for number in range(25_000):
        gene = 100_000 * (1 + rng.randrange(100))
        exons = [gene + 1000 * exon for exon in range(20) if exon % 5 != 3 or rng.random() < 0.7]
        first = rng.randrange(len(exons) - 1)
        start = exons[first] + rng.randrange(150)
        here, after = exons[first : first + 2]
        within = here + 150 - start
        cigar = f"{within}M{after - here - 150}N{READ_LENGTH - within}M"
        cigar = cigar if within < READ_LENGTH else f"{READ_LENGTH}M"
        bases = "".join(rng.choices("ACGT", k=READ_LENGTH))
        reads.append((start, f"r{number}\t16\t0\t{start}\t60\t{cigar}\t*\t0\t0\t{bases}\t*"))
    return [line for _, line in sorted(reads)]
